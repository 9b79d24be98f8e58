using System.Text;
using System.Text.Json;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>Lines that are each the next state of one value.</summary>
internal sealed class ValueLines(string name, bool isList, IUpdates updates) : LineFormat(updates)
{
    private PublishedValue? _lastFilled;
    private bool _endsEmpty = true;

    // While the lines may be parts of one piece of JSON, the latest of them is held back.
    private JsonGatherer? _json;
    private string? _held;
    private bool _hasWarned;

    public override bool HasOneName => true;

    protected override void Take(ReadOnlySpan<byte> line)
    {
        string text = WithoutBackspaces(TextFile.DecodeVerbatim(line.ToArray()));
        if (isList || !TryHold(line, text))
        {
            Release();
            Publish(text);
        }
    }

    protected override void TakeTooLong(ReadOnlySpan<byte> start) => Take(start);

    /// <summary>Empty lines at the end of a command's output don't count, as in the shell's $(command).</summary>
    protected override void Finish()
    {
        Release();
        if (_endsEmpty)
        {
            Put(LineNumber, name, _lastFilled ?? (isList ? Contents.Of([]) : Contents.Of("")));
        }
    }

    /// <summary>A backspace takes back a character, as in progress meters and the bold of manual pages.</summary>
    private static string WithoutBackspaces(string text)
    {
        var shown = new StringBuilder();
        foreach (char next in text)
        {
            if (next != '\b')
            {
                shown.Append(next);
            }
            else if (shown.Length > 0)
            {
                shown.Length--;
            }
        }

        return shown.ToString();
    }

    /// <summary>Keeps the lines of JSON that spans several from being published, which would leave a "}".</summary>
    private bool TryHold(ReadOnlySpan<byte> line, string text)
    {
        _json ??= line is [(byte)'{' or (byte)'[', ..] ? new JsonGatherer() : null;
        if (_json is null || _json.Length + line.Length > LongestLine)
        {
            return false;
        }

        try
        {
            _json.Add(line);
        }
        catch (JsonException)
        {
            return false;
        }

        if (_json.Length > 0)
        {
            _held = text;
            return true;
        }

        if (_held is null)
        {
            return false;
        }

        if (!_hasWarned)
        {
            Warn(LineNumber, $"JSON of several lines is left out of '{name}'; {Advice.ForJsonAsOneValue}");
        }

        (_json, _held, _hasWarned, _endsEmpty) = (null, null, true, false);
        return true;
    }

    private void Release()
    {
        if (_held is not null)
        {
            Publish(_held);
        }

        (_json, _held) = (null, null);
    }

    private void Publish(string text)
    {
        // Empty lines around JSON that was left out are no readings either.
        if (text.Length == 0 && _hasWarned && _lastFilled is null)
        {
            return;
        }

        try
        {
            PublishedValue value = isList ? Contents.ListIn(text) : Contents.In(text);
            Put(LineNumber, name, value);
            _endsEmpty = text.Length == 0;
            _lastFilled = text.Length == 0 ? _lastFilled : value;
        }
        catch (FormatException mistake)
        {
            Skip(LineNumber, mistake.Message);
            _endsEmpty = false;
        }
    }
}
