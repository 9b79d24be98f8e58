namespace Oledd.Daemon.Frames;

/// <summary>Spaces frames on a fixed schedule, so that waking late doesn't lower the frame rate.</summary>
internal sealed class Pacer
{
    /// <summary>No frame may start before this.</summary>
    public TimeSpan NextSlot { get; private set; } = TimeSpan.MinValue;

    /// <summary>Until this moment a change could not be shown anyway, and one is waiting or likely to come.</summary>
    public TimeSpan PacedUntil { get; private set; } = TimeSpan.MinValue;

    /// <param name="askedAt">When the frame was asked for, if it was.</param>
    public void TakeSlot(TimeSpan now, TimeSpan period, TimeSpan? askedAt)
    {
        // A client that had to wait for this slot will be early for the next too. A slower one would leave it empty.
        bool hadToWait = askedAt < NextSlot;

        // Once a whole slot has gone unused, the schedule starts anew rather than catching up in a burst.
        NextSlot = (now < NextSlot + period ? NextSlot : now) + period;
        PacedUntil = hadToWait ? NextSlot : TimeSpan.MinValue;
    }

    public void NoteWaitingChange() => PacedUntil = NextSlot;
}
