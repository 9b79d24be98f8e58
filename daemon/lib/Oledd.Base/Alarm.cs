using System.Diagnostics.CodeAnalysis;

namespace Oledd.Base;

/// <summary>Lets one thread sleep until a <see cref="Moment"/>, and any other wake it sooner.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The event holds no descriptor, and may be rung at any time.")]
public sealed class Alarm(TimeProvider time)
{
    private readonly AutoResetEvent _rung = new(initialState: false);

    /// <summary>Ends the present sleep, or else the next.</summary>
    public void Ring() => _rung.Set();

    public void SleepUntil(TimeSpan due) => _rung.WaitOne(time.MillisecondsUntil(due));
}
