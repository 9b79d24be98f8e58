using System.Buffers;
using System.Text;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>Takes what is found in the lines.</summary>
internal interface IUpdates
{
    void Put(Update update);

    /// <summary>Reports something that is left out.</summary>
    void Skip(long line, string cause);

    void Warn(long line, string message);
}

/// <summary>
/// Reads values from the lines of a pipe, each as soon as it is there. A line ends with LF, CR, both, or the input.
/// </summary>
internal abstract class LineFormat(IUpdates updates)
{
    protected const int LongestLine = 1 << 20;

    private readonly ArrayBufferWriter<byte> _line = new();

    // Whether the line was taken before its LF came, so that the LF adds no empty line.
    private bool _wasTaken;
    private bool _isTooLong;

    /// <summary>Counted by LFs, as editors do.</summary>
    protected long LineNumber { get; private set; } = 1;

    /// <summary>Whether all lines are for one value, so that there is no use in going on once it is refused.</summary>
    public virtual bool HasOneName => false;

    public void Read(Stream pipe)
    {
        var buffer = new byte[65536];
        int count = pipe.Read(buffer);
        Decoder? utf16 = buffer.AsSpan(0, count) switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode.GetDecoder(),
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetDecoder(),
            _ => null,
        };
        for (; count > 0; count = pipe.Read(buffer))
        {
            Split(utf16 is null ? buffer.AsSpan(0, count) : ToUtf8(utf16, buffer.AsSpan(0, count)));
            if (IsWhole(WithoutMark(_line.WrittenSpan)))
            {
                EndLine(isLineFeed: false);
            }
        }

        EndLine(isLineFeed: false);
        Finish();
    }

    protected abstract void Take(ReadOnlySpan<byte> line);

    /// <summary>Takes the start of a line that is longer than <see cref="LongestLine"/>.</summary>
    protected abstract void TakeTooLong(ReadOnlySpan<byte> start);

    /// <summary>Whether a line can be taken although its end has not come.</summary>
    protected virtual bool IsWhole(ReadOnlySpan<byte> start) => false;

    protected abstract void Finish();

    protected void Put(long line, string name, PublishedValue? value) => Put(line, [(name, value)], []);

    /// <summary>
    /// Passes values on together, or none if they pass a limit. A bad name is left out, and a text is cut to fit.
    /// </summary>
    protected void Put(long line, List<(string Name, PublishedValue? Value)> values, HashSet<string> under)
    {
        if (LimitPassedBy(values, under) is { } limit)
        {
            Skip(line, under.Count == 0 ? limit : $"none of the JSON is published: {limit}; {Advice.ForLargeJson}");
            return;
        }

        var update = new Update(line, [], under);
        foreach ((string name, PublishedValue? value) in values)
        {
            if (LiveValues.ProblemWithName(name) is { } problem)
            {
                string hint = ValueName.IsValid(name) ? "; use --prefix" : $", not {SafeText.Quote(name)}";
                Skip(line, problem + hint);
                continue;
            }

            if (update.Values.ContainsKey(name))
            {
                Warn(line, $"{SafeText.Quote(name)} is given twice, and the last counts");
            }

            update.Values[name] = CutToFit(line, name, value);
        }

        if (update.Values.Count + under.Count > 0)
        {
            updates.Put(update);
        }
    }

    protected void Skip(long line, string cause) => updates.Skip(line, cause);

    protected void Warn(long line, string message) => updates.Warn(line, message);

    private static string? LimitPassedBy(List<(string Name, PublishedValue? Value)> values, HashSet<string> under)
    {
        if (values.Count(entry => entry.Value is not null) > PublishedValue.MostPerUser)
        {
            return $"it has more than the {PublishedValue.MostPerUser} values that a user may have";
        }

        if (Math.Max(values.Count, under.Count) > PublishedValue.MostChanges)
        {
            return $"it has more than {PublishedValue.MostChanges} keys";
        }

        return values.Find(entry => entry.Value?.Numbers?.Count > PublishedValue.LongestList).Name is { } name
            ? $"{SafeText.Quote(name)} has more than {PublishedValue.LongestList} numbers"
            : null;
    }

    private static byte[] ToUtf8(Decoder decoder, ReadOnlySpan<byte> bytes)
    {
        var text = new char[decoder.GetCharCount(bytes, flush: false)];
        decoder.GetChars(bytes, text, flush: false);
        return Encoding.UTF8.GetBytes(text);
    }

    // On any line, because files may have been joined.
    private static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> line) =>
        line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;

    private PublishedValue? CutToFit(long line, string name, PublishedValue? value)
    {
        const int limit = Value.LongestText;
        if (value is not { Text: { Length: > limit } text })
        {
            return value;
        }

        Warn(line, $"{SafeText.Quote(name)} was cut to its first {limit} characters");
        return Contents.Of(text[..(char.IsLowSurrogate(text[limit]) ? limit - 1 : limit)]);
    }

    private void Split(ReadOnlySpan<byte> bytes)
    {
        while (bytes.IndexOfAny("\r\n"u8) is >= 0 and int end)
        {
            Append(bytes[..end]);
            EndLine(isLineFeed: bytes[end] == '\n');
            bytes = bytes[(end + 1)..];
        }

        Append(bytes);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (_isTooLong)
        {
            return;
        }

        _line.Write(bytes);
        if (_line.WrittenCount > LongestLine)
        {
            TakeTooLong(WithoutMark(_line.WrittenSpan));
            _line.ResetWrittenCount();
            (_isTooLong, _wasTaken) = (true, true);
        }
    }

    private void EndLine(bool isLineFeed)
    {
        if (_line.WrittenCount > 0 || (isLineFeed && !_wasTaken))
        {
            Take(WithoutMark(_line.WrittenSpan));
            _wasTaken = true;
        }

        _line.ResetWrittenCount();
        _isTooLong = false;
        if (isLineFeed)
        {
            LineNumber++;
            _wasTaken = false;
        }
    }
}
