using Oledd.Base;

namespace Oledd.Devices.Buttons;

/// <summary>One thread for some buttons. While they are all there and untouched, it sleeps in the kernel.</summary>
public sealed class ButtonWatcher : IDisposable
{
    private readonly WatchedButton[] _buttons;
    private readonly TimeProvider _time;
    private readonly Poller _poller = new();
    private readonly Thread _thread;
    private bool _isDisposed;

    /// <summary>The buttons that can be had are open when this returns.</summary>
    /// <exception cref="IOException">The process has too many open files.</exception>
    public ButtonWatcher(WatchedButton[] buttons, TimeProvider time)
    {
        _buttons = buttons;
        _time = time;
        Step();
        _thread = new Thread(Run, maxStackSize: 256 * 1024) { IsBackground = true, Name = "buttons" };
        _thread.Start();
    }

    /// <summary>Waits for a report that is under way, and releases what is still pressed.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, true))
        {
            return;
        }

        _poller.Stop();
        _thread.Join();
        _poller.Dispose();
        Array.ForEach(_buttons, button => button.Close());
    }

    private void Run()
    {
        while (true)
        {
            TimeSpan timeout = Step();
            if (_poller.Wait(Array.ConvertAll(_buttons, button => button.File), timeout) is not { } ready)
            {
                return;
            }

            foreach (int index in ready)
            {
                _buttons[index].Read(_time.Now());
            }
        }
    }

    /// <summary>Returns how long there is nothing to do.</summary>
    private TimeSpan Step()
    {
        TimeSpan now = _time.Now();
        TimeSpan due = _buttons.Select(button => button.Step(now)).Aggregate(Moment.Never, Moment.Earliest);
        return due == Moment.Never ? Moment.Never : due - now;
    }
}
