namespace Oledd.Layers.Values;

/// <summary>A reading that is taken when it is asked for, and at most once a period.</summary>
internal sealed class Sampled<T>(WallClock clock, TimeSpan period, Func<TimeSpan, T> read)
{
    private long? _beat;
    private T _reading = default!;

    /// <param name="until">The moment when there is a new reading to be had.</param>
    public T At(TimeSpan now, out TimeSpan until)
    {
        (long beat, until) = clock.Beat(period, now);
        if (beat != _beat)
        {
            (_reading, _beat) = (read(now), beat);
        }

        return _reading;
    }
}
