using Oledd.Graphics;

namespace Oledd.Layers.Values;

/// <summary>
/// The time of day, and the beat that all values are read on, so that they share their wake-ups. Thread-safe.
/// </summary>
internal sealed class WallClock(TimeProvider time)
{
    private static readonly TimeSpan SmallestJump = TimeSpan.FromMilliseconds(250);

    private readonly Lock _gate = new();
    private TimeSpan _lead;
    private int _jumps;

    public (DateTime Local, TimeSpan Until) Read(TimeSpan step, TimeSpan now)
    {
        DateTimeOffset utc = time.GetUtcNow();
        TimeSpan until = NextBeat(utc, step, now);
        return (TimeZoneInfo.ConvertTime(utc, time.LocalTimeZone).DateTime, until);
    }

    /// <summary>How many periods have passed by the clock, and the moment when the next one begins.</summary>
    public (long Count, TimeSpan Until) Beat(TimeSpan period, TimeSpan now)
    {
        DateTimeOffset utc = time.GetUtcNow();
        return (utc.UtcTicks / period.Ticks, NextBeat(utc, period, now));
    }

    /// <summary>How often the clock has been seen set, or the machine resumed.</summary>
    public int CountJumps()
    {
        lock (_gate)
        {
            TimeSpan lead = TimeSpan.FromTicks(time.GetUtcNow().UtcTicks) - time.Now();
            if ((lead - _lead).Duration() >= SmallestJump)
            {
                _lead = lead;
                _jumps++;
            }

            return _jumps;
        }
    }

    // Counting from a moment taken after the clock was read is never early, which would cost a second wake-up.
    private TimeSpan NextBeat(DateTimeOffset utc, TimeSpan period, TimeSpan now) =>
        Moment.Latest(now, time.Now()) + TimeSpan.FromTicks(period.Ticks - utc.UtcTicks % period.Ticks);
}
