using Microsoft.Win32.SafeHandles;

namespace Oledd.Devices.Buttons;

/// <summary>One thread for some buttons. While they are all there and untouched, it sleeps in the kernel.</summary>
public sealed class ButtonWatcher : IDisposable
{
    private readonly WatchedButton[] _buttons;
    private readonly TimeProvider _time;
    private readonly Poller _poller = new();
    private readonly SafeFileHandle? _removals = WatchForRemovals();
    private readonly Thread _thread;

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
        _poller.Dispose();
        _thread.Join();
        _removals?.Dispose();
        Array.ForEach(_buttons, button => button.Close());
    }

    /// <summary>Older kernels tell a line's reader that its chip has gone only when it polls again.</summary>
    private static SafeFileHandle? WatchForRemovals()
    {
        const uint entryDeleted = 0x200;
        SafeFileHandle? inotify = Posix.Own(Libc.InotifyInit(OpenMode.CloseOnExec));
        if (inotify is not null)
        {
            _ = Libc.InotifyAddWatch(inotify, "/dev", entryDeleted);
        }

        return inotify;
    }

    private void Run()
    {
        Span<byte> roomForAnyName = stackalloc byte[512];
        while (true)
        {
            TimeSpan due = Step();
            PollEntry[] files = [.. _buttons.Select(button => new PollEntry(button.File?.Handle)), new(_removals)];
            if (!_poller.Wait(files, _time.MillisecondsUntil(due)))
            {
                return;
            }

            if (files[^1].IsReady)
            {
                _ = Libc.Read(_removals!, roomForAnyName, roomForAnyName.Length);
            }

            for (int index = 0; index < _buttons.Length; index++)
            {
                if (files[index].IsReady)
                {
                    _buttons[index].Read(_time.Now());
                }
            }
        }
    }

    /// <summary>Does what is due, and returns when there is more.</summary>
    private TimeSpan Step()
    {
        TimeSpan now = _time.Now();
        return _buttons.Select(button => button.Step(now)).Aggregate(Moment.Never, Moment.Earliest);
    }
}
