namespace Oledd.Daemon.Frames;

/// <summary>
/// Follows how fast pictures come from clients that don't wait for them. Those would lose frames to a pause of the
/// driver's, whereas a client that waits is only slowed down.
/// </summary>
internal sealed class ClientPace
{
    private long _newWaits;
    private long _spareWaits;
    private TimeSpan? _latest;
    private (TimeSpan Last, TimeSpan BeforeLast) _gaps = (Moment.Never, Moment.Never);

    /// <summary>Any thread may call this.</summary>
    public void NoteWait() => Interlocked.Increment(ref _newWaits);

    /// <param name="changes">How many changes of the scene the frame is the first to show.</param>
    public void NoteFrame(long changes, bool differs, TimeSpan now)
    {
        // A client's wait can be noted just before its frame or just after, so one may be carried over.
        long waits = _spareWaits + Interlocked.Exchange(ref _newWaits, 0);
        _spareWaits = Math.Clamp(waits - changes, 0, 1);
        if (changes > waits && differs)
        {
            _gaps = (now - _latest ?? Moment.Never, _gaps.Last);
            _latest = now;
        }
    }

    /// <summary>When a picture that is shown now has to be done with, to keep up with those clients.</summary>
    public TimeSpan Deadline(TimeSpan now)
    {
        // One late picture does not make a slow client, but a few missing ones mean that it has stopped.
        TimeSpan gap = Moment.Earliest(_gaps.Last, _gaps.BeforeLast);
        return (now - _latest) / 4 < gap ? now.Plus(gap) : Moment.Never;
    }
}
