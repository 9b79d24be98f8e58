using Oledd.Graphics;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Values;

/// <summary>
/// Looks up one built-in value at a time in the latest readings, and notes how fresh the sources that it used are.
/// </summary>
internal sealed class Query(Sampler sampler, Machine machine)
{
    private TimeSpan _until;
    private bool _isPending;

    public Machine Machine => machine;

    /// <summary>What stands in parentheses after the value's name.</summary>
    public string? Argument { get; private set; }

    public TimeSpan Now { get; private set; }

    /// <summary>Whether outdated sources are to be read again.</summary>
    public bool MaySample { get; private set; }

    public Value Run(BuiltInValue row, string? argument, TimeSpan now, bool maySample)
    {
        (Argument, Now, MaySample) = (argument, now, maySample);
        (_until, _isPending) = (Moment.Never, false);
        return new Value(row.Text?.Invoke(this), row.Number?.Invoke(this), row.Format)
        {
            Entries = row.Entries?.Invoke(this),
            Until = _until,
            IsPending = _isPending,
        };
    }

    public T? Latest<T>(Source<T> source) => sampler.Latest(source, this);

    public void Note(TimeSpan until, bool isPending)
    {
        _until = Moment.Earliest(_until, until);
        _isPending |= isPending;
    }
}
