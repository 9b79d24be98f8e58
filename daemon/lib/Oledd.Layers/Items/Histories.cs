namespace Oledd.Layers.Items;

/// <summary>The past samples behind one panel's graphs. Thread-safe.</summary>
internal sealed class Histories
{
    /// <summary>A user's share of histories. The one that was used longest ago makes way.</summary>
    public const int Most = 256;

    // Longer than any graph's interval.
    private static readonly TimeSpan UnusedAfter = TimeSpan.FromHours(25);

    private readonly Lock _gate = new();
    private readonly Dictionary<(ValueName, TimeSpan), History> _histories = [];
    private Shares<(ValueName, TimeSpan)>? _shares;

    /// <summary>Copies a value's samples, after taking a new one if that is due.</summary>
    /// <returns>How many there are, and when the next is due.</returns>
    public (int Count, TimeSpan Due) Read(
        ValueName name, TimeSpan interval, Span<float> samples, DrawContext context, WallClock clock, TimeSpan now)
    {
        lock (_gate)
        {
            History history = Find((name, interval), context.User, now);
            TimeSpan due = history.Due;
            if (now >= due)
            {
                Value value = context.Peek(name);
                due = value.IsPending ? value.Until : clock.NextTick(interval, now);
                if (!value.IsPending)
                {
                    history.Add(value.Number, due);
                }
            }

            history.Samples.CopyTo(samples);
            return (history.Samples.Length, due);
        }
    }

    private History Find((ValueName, TimeSpan) key, uint? user, TimeSpan now)
    {
        _shares ??= new(Most, UnusedAfter, dropped => _histories.Remove(dropped)) { ReplacesOldest = true };
        return _shares.Claim(key, user, now)
            ? _histories.GetValueOrDefault(key) ?? (_histories[key] = new History())
            : new History();
    }
}

/// <summary>The latest samples of a value, oldest first. NaN stands for a missing one.</summary>
internal sealed class History
{
    public const int Capacity = 256;

    private readonly float[] _samples = new float[Capacity];
    private int _count;

    public ReadOnlySpan<float> Samples => _samples.AsSpan(Capacity - _count);

    /// <summary>The moment when the next sample is to be taken.</summary>
    public TimeSpan Due { get; private set; } = TimeSpan.MinValue;

    public void Add(double? sample, TimeSpan nextDue)
    {
        _samples.AsSpan(1).CopyTo(_samples);
        _samples[^1] = (float)(sample ?? double.NaN);
        _count = Math.Min(_count + 1, Capacity);
        Due = nextDue;
    }
}
