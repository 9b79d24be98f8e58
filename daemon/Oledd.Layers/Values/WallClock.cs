using Oledd.Graphics;

namespace Oledd.Layers.Values;

/// <summary>
/// The time of day, and the beat that all values are read on, so that they share their wake-ups. Thread-safe.
/// </summary>
internal sealed class WallClock(TimeProvider time, string zonePath)
{
    private static readonly TimeSpan SmallestJump = TimeSpan.FromMilliseconds(250);

    private readonly Lock _gate = new();
    private TimeSpan _lead;
    private int _jumps;
    private long _zoneMinute;
    private (string?, DateTime)? _zone;

    public (DateTime Local, TimeSpan Until) Read(TimeSpan step, TimeSpan now)
    {
        DateTimeOffset utc = time.GetUtcNow();
        TimeSpan until = NextBeat(utc, step, now);
        FollowZone(utc.UtcTicks / TimeSpan.TicksPerMinute);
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

    /// <summary>The runtime reads the time zone only once, unless it is told to forget it.</summary>
    private void FollowZone(long minute)
    {
        lock (_gate)
        {
            if (minute == _zoneMinute)
            {
                return;
            }

            var file = new FileInfo(zonePath);
            (string?, DateTime) zone = file.Exists ? (file.LinkTarget, file.LastWriteTimeUtc) : default;
            if (zone != _zone)
            {
                TimeZoneInfo.ClearCachedData();
            }

            (_zoneMinute, _zone) = (minute, zone);
        }
    }
}
