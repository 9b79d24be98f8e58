namespace Oledd.Graphics.Text;

/// <summary>Goes through a text's lines, breaking those that are wider than a width.</summary>
public ref struct Lines(ReadOnlySpan<int> text, Pen pen, int width)
{
    /// <summary>The width at which no line is broken.</summary>
    public const int Unbroken = int.MaxValue;

    // From here on are the scripts that are written without spaces, and may break anywhere.
    private const int FirstIdeograph = 0x2E80;

    private readonly Pen _pen = pen;
    private ReadOnlySpan<int> _rest = text;

    // The start of the rest, up to its first LF, if the last line was broken off it.
    private ReadOnlySpan<int> _brokenOff;

    public ReadOnlySpan<int> Current { get; private set; }

    /// <summary>The current line together with what was broken off it.</summary>
    public ReadOnlySpan<int> Whole { get; private set; }

    public readonly bool HasMore => !_rest.IsEmpty;

    /// <summary>Whether a word so far was too long for a line of its own.</summary>
    public bool BrokeWord { get; private set; }

    public bool MoveNext()
    {
        if (_rest.IsEmpty)
        {
            return false;
        }

        ReadOnlySpan<int> line = _brokenOff;
        if (line.IsEmpty)
        {
            line = _rest.IndexOf('\n') is >= 0 and int end ? _rest[..end] : _rest;
        }

        int fitting = width == Unbroken ? line.Length : Math.Max(1, _pen.CountFitting(line, width));
        _brokenOff = [];
        Current = Whole = line;
        if (fitting < line.Length)
        {
            int length = BreakBefore(line, fitting);
            Current = line[..length].TrimEnd(' ');
            _brokenOff = line[length..].TrimStart(' ');
        }

        int taken = _brokenOff.IsEmpty ? line.Length + 1 : line.Length - _brokenOff.Length;
        _rest = _rest[Math.Min(taken, _rest.Length)..];
        return true;
    }

    private int BreakBefore(ReadOnlySpan<int> line, int fitting)
    {
        int indent = Math.Max(0, line.IndexOfAnyExcept(' '));
        for (int at = fitting; at > indent; at--)
        {
            bool afterHyphen = line[indent..at] is [.., not (' ' or '-'), '-'];
            if (line[at] == ' ' || line[at - 1] is ' ' or >= FirstIdeograph || afterHyphen)
            {
                return at;
            }
        }

        // An address is easier to read with its groups whole, unless that wastes half the line.
        BrokeWord = true;
        int afterGroup = line[..fitting].LastIndexOfAny('.', ':') + 1;
        return 2 * afterGroup > fitting ? afterGroup : fitting;
    }
}
