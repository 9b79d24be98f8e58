namespace Oledd.Daemon.Frames;

/// <summary>Spaces frames on a schedule that lateness doesn't move.</summary>
internal sealed class Pacer
{
    /// <summary>No frame may start before this.</summary>
    public TimeSpan NextSlot { get; private set; } = TimeSpan.MinValue;

    public void TakeSlot(TimeSpan now, TimeSpan period)
    {
        // Once a whole slot has gone unused, the schedule starts anew rather than catching up in a burst.
        NextSlot = (now < NextSlot + period ? NextSlot : now) + period;
    }
}
