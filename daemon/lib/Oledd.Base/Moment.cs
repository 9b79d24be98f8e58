namespace Oledd.Base;

/// <summary>
/// Everything is scheduled in moments: monotonic time as a <see cref="TimeSpan"/> from an arbitrary start.
/// The wall clock is of no use for that, because boards without an RTC jump by years at boot.
/// </summary>
public static class Moment
{
    /// <summary>Later than every moment, and longer than every duration.</summary>
    public static readonly TimeSpan Never = TimeSpan.MaxValue;

    // GetElapsedTime goes through a double, which is too coarse for a large timestamp.
    public static TimeSpan Now(this TimeProvider time)
    {
        long frequency = time.TimestampFrequency;
        (long seconds, long rest) = Math.DivRem(time.GetTimestamp(), frequency);
        return new TimeSpan(seconds * TimeSpan.TicksPerSecond + rest * TimeSpan.TicksPerSecond / frequency);
    }

    /// <summary>The timeout for a wait. It is rounded up, because waking early would only mean another wait.</summary>
    public static int MillisecondsUntil(this TimeProvider time, TimeSpan due)
    {
        TimeSpan now = time.Now();
        double milliseconds = Math.Ceiling((Latest(due, now) - now).TotalMilliseconds);
        return due == Never ? Timeout.Infinite : (int)Math.Min(milliseconds, int.MaxValue);
    }

    public static TimeSpan Earliest(TimeSpan first, TimeSpan second) => first < second ? first : second;

    public static TimeSpan Latest(TimeSpan first, TimeSpan second) => first > second ? first : second;

    /// <summary>The moment a duration after this one, where either may be <see cref="Never"/>.</summary>
    public static TimeSpan Plus(this TimeSpan moment, TimeSpan duration) =>
        moment == Never || duration == Never ? Never : moment + duration;
}
