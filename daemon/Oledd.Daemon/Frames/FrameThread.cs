using Oledd.Graphics;
using Oledd.Layers;

namespace Oledd.Daemon.Frames;

/// <summary>The one thread that touches a panel's hardware. It sleeps unless something is due.</summary>
internal sealed class FrameThread(string name, FrameLoop loop, TimeProvider time)
{
    // A monitor rather than an event: there is nothing to dispose of, so a late Wake is harmless.
    private readonly object _signal = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _woken;
    private bool _wakeable;
    private TimeSpan? _busySince;
    private volatile bool _stopping;
    private Layer? _farewell;

    /// <summary>How long the step under way has taken. It grows only while a transfer is stuck.</summary>
    public TimeSpan BusyFor
    {
        get
        {
            lock (_signal)
            {
                return _busySince is { } since ? time.Now() - since : TimeSpan.Zero;
            }
        }
    }

    public void Start() => new Thread(Run) { Name = $"panel {name}", IsBackground = true }.Start();

    public void Wake()
    {
        lock (_signal)
        {
            _woken = true;
            if (_wakeable || _stopping)
            {
                Monitor.Pulse(_signal);
            }
        }
    }

    /// <summary>Powers the panel down, or leaves the farewell on it, and ends the thread.</summary>
    public Task StopAsync(Layer? farewell)
    {
        _farewell = farewell;
        _stopping = true;
        Wake();
        return _ended.Task;
    }

    private void Run()
    {
        while (!_stopping)
        {
            TimeSpan due = loop.Step();

            // A change can't be shown before the next slot, so it need not wake the thread sooner.
            bool paced = loop.PacedUntil > time.Now();
            SleepUntil(paced ? Moment.Earliest(due, loop.PacedUntil) : due, wakeable: !paced);
        }

        while (loop.StepToStop(_farewell) is { } due)
        {
            SleepUntil(due, wakeable: false);
        }

        _ended.SetResult();
    }

    private void SleepUntil(TimeSpan due, bool wakeable)
    {
        lock (_signal)
        {
            _busySince = null;
            _wakeable = wakeable;
            TimeSpan now = time.Now();
            if (!_woken && due > now)
            {
                // Rounded up, because waking early would only mean another sleep.
                Monitor.Wait(_signal, (int)Math.Min(Math.Ceiling((due - now).TotalMilliseconds), int.MaxValue));
            }

            _woken = false;
            _busySince = time.Now();
        }
    }
}
