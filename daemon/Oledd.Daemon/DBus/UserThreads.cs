using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.DBus;

/// <summary>
/// A thread for each user who is calling over the bus. One for each name would have no bound, since a name's calls
/// can outlast it. Thread-safe.
/// </summary>
internal sealed class UserThreads
{
    private static readonly TimeSpan IdleLife = TimeSpan.FromSeconds(10);

    private readonly object _gate = new();
    private readonly Dictionary<uint, Queue<(Action Work, TaskCompletionSource Done)>> _queues = [];

    public Task RunAsync(uint user, Action work)
    {
        var done = new TaskCompletionSource();
        lock (_gate)
        {
            if (_queues.TryAdd(user, []))
            {
                Start(user);
            }

            _queues[user].Enqueue((work, done));
            Monitor.PulseAll(_gate);
        }

        return done.Task;
    }

    private void Start(uint user)
    {
        try
        {
            ClientThread.Start("bus", () => Serve(user));
        }
        catch (RefusalException)
        {
            // The calls have been accepted, so they borrow a thread.
            _ = Task.Run(() => Serve(user));
        }
    }

    private void Serve(uint user)
    {
        while (Take(user) is var (work, done))
        {
            work();
            done.SetResult();
        }
    }

    /// <summary>Null ends the thread.</summary>
    private (Action, TaskCompletionSource)? Take(uint user)
    {
        lock (_gate)
        {
            while (_queues[user].Count == 0)
            {
                if (!Monitor.Wait(_gate, IdleLife) && _queues[user].Count == 0)
                {
                    _queues.Remove(user);
                    return null;
                }
            }

            return _queues[user].Dequeue();
        }
    }
}
