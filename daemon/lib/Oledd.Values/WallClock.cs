namespace Oledd.Values;

/// <summary>
/// The one place that knows the time of day and the time zone. It relates them to monotonic time, so that all that
/// happens at round times shares the same wake-ups. Thread-safe, and never touches a file on the caller's thread.
/// </summary>
public sealed class WallClock(TimeProvider time)
{
    private static readonly TimeSpan SmallestJump = TimeSpan.FromMilliseconds(50);

    private readonly Lock _gate = new();
    private TimeSpan _utcAtZero;
    private int _jumps;

    public TimeProvider Time => time;

    public DateTime LocalAt(TimeSpan moment) =>
        TimeZoneInfo.ConvertTimeFromUtc(new DateTime(UtcTicksAt(moment), DateTimeKind.Utc), Time.LocalTimeZone);

    /// <summary>The first moment after the given one at which the clock shows a multiple of the period.</summary>
    public TimeSpan NextTick(TimeSpan period, TimeSpan after) =>
        after + TimeSpan.FromTicks(period.Ticks - UtcTicksAt(after) % period.Ticks);

    /// <summary>How often the clock was set or the machine resumed.</summary>
    internal int CountJumps()
    {
        FollowJump();
        return Volatile.Read(ref _jumps);
    }

    private long UtcTicksAt(TimeSpan moment) => Math.Max(0, (FollowJump() + moment).Ticks);

    // The offset stays fixed between jumps, so a tick is exactly the same moment for everyone who asks.
    private TimeSpan FollowJump()
    {
        lock (_gate)
        {
            TimeSpan utcAtZero = TimeSpan.FromTicks(Time.GetUtcNow().UtcTicks) - Time.Now();
            if ((utcAtZero - _utcAtZero).Duration() >= SmallestJump)
            {
                _utcAtZero = utcAtZero;
                Interlocked.Increment(ref _jumps);
            }

            return _utcAtZero;
        }
    }
}
