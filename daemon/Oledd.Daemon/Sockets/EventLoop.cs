using Oledd.Daemon.Native;

namespace Oledd.Daemon.Sockets;

/// <summary>
/// One thread that serves every connection, and to which their awaits return. The runtime's own asynchronous sockets
/// hand each request through its thread pool, which costs four times the context switches and most of a frame's CPU.
/// </summary>
internal sealed class EventLoop : SynchronizationContext, IDisposable
{
    private readonly Epoll _epoll = new();
    private readonly Dictionary<int, Action> _watchers = [];
    private readonly Lock _gate = new();
    private List<(SendOrPostCallback Work, object? State)> _posted = [];
    private bool _asleep;

    /// <summary>Runs the work on a new loop, which ends with it.</summary>
    public static Task RunAsync(string name, Func<EventLoop, Task> work)
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(() =>
        {
            using var loop = new EventLoop();
            SetSynchronizationContext(loop);
            Task running = work(loop);
            loop.RunUntil(running);
            ended.SetFromTask(running);
        })
        { Name = name, IsBackground = true }.Start();
        return ended.Task;
    }

    /// <summary>The only member that other threads may use.</summary>
    public override void Post(SendOrPostCallback d, object? state)
    {
        bool wasAsleep;
        lock (_gate)
        {
            _posted.Add((d, state));
            (wasAsleep, _asleep) = (_asleep, false);
        }

        // Outside the lock, or the loop would wake only to spin on it.
        if (wasAsleep)
        {
            _epoll.Interrupt();
        }
    }

    /// <summary>Calls back once, when the descriptor may be ready.</summary>
    public void Watch(int descriptor, bool reading, bool writing, Action ready) =>
        _epoll.Watch(descriptor, isNew: _watchers.TryAdd(descriptor, ready), reading, writing);

    /// <summary>Call before closing the descriptor.</summary>
    public void Forget(int descriptor) => _watchers.Remove(descriptor);

    public void Dispose() => _epoll.Dispose();

    private void RunUntil(Task end)
    {
        List<int> ready = [];
        List<(SendOrPostCallback Work, object? State)> turn = [];
        while (!end.IsCompleted)
        {
            bool idle;
            lock (_gate)
            {
                idle = _asleep = _posted.Count == 0;
            }

            _epoll.Wait(ready, block: idle);

            // What is posted during this turn waits for the next, so nobody can keep the others from theirs.
            lock (_gate)
            {
                _asleep = false;
                (turn, _posted) = (_posted, turn);
            }

            foreach (int descriptor in ready)
            {
                _watchers.GetValueOrDefault(descriptor)?.Invoke();
            }

            foreach ((SendOrPostCallback work, object? state) in turn)
            {
                work(state);
            }

            ready.Clear();
            turn.Clear();
        }
    }
}
