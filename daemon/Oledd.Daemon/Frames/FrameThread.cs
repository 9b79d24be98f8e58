using Oledd.Base;
using Oledd.Layers;

namespace Oledd.Daemon.Frames;

/// <summary>The one thread that touches a panel's hardware. It sleeps unless something is due.</summary>
internal sealed class FrameThread(FrameLoop loop, TimeProvider time)
{
    private readonly Alarm _alarm = new(time);
    private readonly Lock _gate = new();
    private TimeSpan? _busySince;
    private volatile bool _isPaced;
    private volatile Func<Layer?>? _stop;

    /// <summary>How long the step under way has taken. It grows only while a transfer is stuck.</summary>
    public TimeSpan BusyFor
    {
        get
        {
            lock (_gate)
            {
                return _busySince is { } since ? time.Now() - since : TimeSpan.Zero;
            }
        }
    }

    public void Wake()
    {
        if (!_isPaced)
        {
            _alarm.Ring();
        }
    }

    /// <summary>Only the first call counts.</summary>
    /// <param name="farewell">Gives what to leave on the panel, or null to power it down.</param>
    public void Stop(Func<Layer?> farewell)
    {
        _stop ??= farewell;
        _alarm.Ring();
    }

    /// <summary>Follows the scene, and returns once the panel has stopped.</summary>
    public void Run()
    {
        Repeat(() => _stop is null ? StepAtPace() : null);
        Layer? farewell = _stop!();
        Repeat(() => loop.StepToStop(farewell));
    }

    /// <summary>Takes steps, each at the moment that the one before returned, until one returns null.</summary>
    public void Repeat(Func<TimeSpan?> step)
    {
        while (TakeWatched(step) is { } due)
        {
            _alarm.SleepUntil(due);
            _isPaced = false;
        }
    }

    private TimeSpan StepAtPace()
    {
        TimeSpan due = loop.Step();

        // A change can't be shown before the next slot, so it need not wake the thread sooner.
        _isPaced = loop.PacedUntil > time.Now();
        return _isPaced ? Moment.Earliest(due, loop.PacedUntil) : due;
    }

    private TimeSpan? TakeWatched(Func<TimeSpan?> step)
    {
        SetBusy(time.Now());
        try
        {
            return step();
        }
        finally
        {
            SetBusy(null);
        }
    }

    private void SetBusy(TimeSpan? since)
    {
        lock (_gate)
        {
            _busySince = since;
        }
    }
}
