using System.Diagnostics.CodeAnalysis;

namespace Oledd.Base;

/// <summary>Lets one thread sleep until a <see cref="Moment"/>, and any other wake it sooner.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The event holds no descriptor, and may be rung at any time.")]
public sealed class Alarm(TimeProvider time)
{
    private readonly AutoResetEvent _rung = new(initialState: false);

    /// <summary>Ends the present sleep, or else the next.</summary>
    public void Ring() => _rung.Set();

    public void SleepUntil(TimeSpan due)
    {
        TimeSpan now = time.Now();

        // Rounded up, because waking early would only mean another sleep.
        double milliseconds = Math.Ceiling((Moment.Latest(due, now) - now).TotalMilliseconds);
        _rung.WaitOne(due == Moment.Never ? Timeout.Infinite : (int)Math.Min(milliseconds, int.MaxValue));
    }
}
