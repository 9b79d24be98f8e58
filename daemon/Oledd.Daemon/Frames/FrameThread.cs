using Oledd.Base;
using Oledd.Layers;

namespace Oledd.Daemon.Frames;

/// <summary>The one thread that touches a panel's hardware. It sleeps unless something is due.</summary>
internal sealed class FrameThread(string name, FrameLoop loop, TimeProvider time)
{
    private readonly Alarm _alarm = new(time);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private TimeSpan? _busySince;
    private volatile bool _isPaced;
    private volatile bool _stopping;
    private Layer? _farewell;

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

    public void Start() => new Thread(Run) { Name = $"panel {name}", IsBackground = true }.Start();

    public void Wake()
    {
        if (!_isPaced)
        {
            _alarm.Ring();
        }
    }

    /// <summary>Powers the panel down, or leaves the farewell on it, and ends the thread.</summary>
    public Task StopAsync(Layer? farewell)
    {
        _farewell = farewell;
        _stopping = true;
        _alarm.Ring();
        return _ended.Task;
    }

    private void Run()
    {
        while (!_stopping)
        {
            TimeSpan due = loop.Step();

            // A change can't be shown before the next slot, so it need not wake the thread sooner.
            _isPaced = loop.PacedUntil > time.Now();
            SleepUntil(_isPaced ? Moment.Earliest(due, loop.PacedUntil) : due);
        }

        while (loop.StepToStop(_farewell) is { } due)
        {
            SleepUntil(due);
        }

        _ended.SetResult();
    }

    private void SleepUntil(TimeSpan due)
    {
        lock (_gate)
        {
            _busySince = null;
        }

        _alarm.SleepUntil(due);
        lock (_gate)
        {
            (_busySince, _isPaced) = (time.Now(), false);
        }
    }
}
