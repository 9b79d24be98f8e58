using Oledd.Base;

namespace Oledd.Values;

/// <summary>
/// Looks up one built-in value at a time in the latest readings, and notes how fresh the sources that it used are.
/// </summary>
internal sealed class Query(Sampler sampler, Machine machine)
{
    private TimeSpan _until;
    private bool _isPending;
    private bool _isSilent;

    public Machine Machine => machine;

    /// <summary>What stands in parentheses after the value's name.</summary>
    public string? Argument { get; private set; }

    public TimeSpan Now { get; private set; }

    /// <summary>Whether outdated sources are to be read again.</summary>
    public bool MaySample { get; private set; }

    public Value Run(BuiltInValue row, string? argument, TimeSpan now, bool maySample)
    {
        (Argument, Now, MaySample) = (argument, now, maySample);
        (_until, _isPending, _isSilent) = (Moment.Never, false, false);
        Value value = row.Read(this);
        string? reason =
            value.HasReading ? null
            : _isSilent || _isPending ? "it does not answer"
            : value.Reason ?? "the kernel does not report it";
        return value with { Until = _until, IsPending = _isPending, Reason = reason };
    }

    /// <summary>A source has been asked, and hangs.</summary>
    public void NoteSilence() => _isSilent = true;

    public T? Latest<T>(Source<T> source) => sampler.Latest(source, this);

    public void Note(TimeSpan until, bool isPending)
    {
        _until = Moment.Earliest(_until, until);
        _isPending |= isPending;
    }
}
