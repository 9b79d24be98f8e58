namespace Oledd.Daemon.Frames;

/// <summary>Spaces frames on a schedule that lateness doesn't move.</summary>
internal sealed class Pacer
{
    /// <summary>No frame may start before this.</summary>
    public TimeSpan NextSlot { get; private set; } = TimeSpan.MinValue;

    public void TakeSlot(TimeSpan now, int maxFps)
    {
        // Once a whole slot has gone unused, the schedule starts anew rather than catching up in a burst.
        TimeSpan period = TimeSpan.FromSeconds(1) / maxFps;
        NextSlot = (now < NextSlot + period ? NextSlot : now) + period;
    }
}
