using Oledd.Layers;

namespace Oledd.Daemon.Frames;

/// <summary>The one thread that touches a panel's hardware. It sleeps unless something is due.</summary>
internal sealed class FrameThread(FrameLoop loop, TimeProvider time)
{
    private readonly Alarm _alarm = new(time);
    private long _busySince = Moment.Never.Ticks;
    private volatile bool _isPaced;
    private volatile Func<Layer?>? _stop;

    /// <summary>When the step under way began, or <see cref="Moment.Never"/> while the thread sleeps.</summary>
    public TimeSpan BusySince => new(Interlocked.Read(ref _busySince));

    public bool IsStopping => _stop is not null;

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
        // A panel that was never lit says no farewell.
        bool stopsAtOnce = IsStopping;
        Repeat(() => IsStopping ? null : StepAtPace());
        Layer? farewell = stopsAtOnce ? null : _stop!();
        Repeat(() => loop.StepToStop(farewell));
    }

    /// <summary>Takes steps, each at the moment that the one before returned, until one returns null.</summary>
    private void Repeat(Func<TimeSpan?> step)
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
        Interlocked.Exchange(ref _busySince, time.Now().Ticks);
        try
        {
            return step();
        }
        finally
        {
            Interlocked.Exchange(ref _busySince, Moment.Never.Ticks);
        }
    }
}
