namespace Oledd.Devices;

/// <summary>How far ahead the panels on one bus have used up their share of it. Any thread may book.</summary>
public sealed class BusLedger
{
    private readonly Lock _gate = new();
    private TimeSpan _bookedUntil = TimeSpan.MinValue;

    /// <summary>Books a stretch of time after all earlier ones, and returns its end. So panels take turns.</summary>
    public TimeSpan Book(TimeSpan from, TimeSpan duration)
    {
        lock (_gate)
        {
            return _bookedUntil = Moment.Latest(_bookedUntil, from) + duration;
        }
    }
}
