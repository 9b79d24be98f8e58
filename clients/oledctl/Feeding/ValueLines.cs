using Oledd.Control.Terminal;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>Lines that are each the next state of one value.</summary>
internal sealed class ValueLines(string name, bool isList, IUpdates updates) : LineFormat(updates)
{
    private PublishedValue? _lastFilled;
    private bool _endsEmpty = true;

    public override bool HasOneName => true;

    protected override void Take(ReadOnlySpan<byte> line)
    {
        var shown = new Tail(lines: 1, longestLine: int.MaxValue);
        shown.Append(TextFile.DecodeVerbatim(line.ToArray()));
        string text = shown.Text;
        try
        {
            PublishedValue value = isList ? Contents.ListIn(text) : Contents.In(text);
            Put(LineNumber, name, value);
            _endsEmpty = text.Length == 0;
            _lastFilled = _endsEmpty ? _lastFilled : value;
        }
        catch (FormatException mistake)
        {
            Skip(LineNumber, mistake.Message);
            _endsEmpty = false;
        }
    }

    protected override void TakeTooLong(ReadOnlySpan<byte> start) => Take(start);

    /// <summary>Empty lines at the end of a command's output don't count, as in the shell's $(command).</summary>
    protected override void Finish()
    {
        if (_endsEmpty)
        {
            Put(LineNumber, name, _lastFilled ?? (isList ? Contents.Of([]) : Contents.Of("")));
        }
    }
}
