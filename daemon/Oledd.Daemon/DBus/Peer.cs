using System.Collections.Concurrent;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.DBus;

/// <summary>One name on the bus. Its thread waits to learn who it is, and then runs its calls in order.</summary>
internal sealed class Peer : IDisposable
{
    private readonly BlockingCollection<Action<Caller>> _calls = [];
    private readonly Task<Caller> _caller;

    /// <exception cref="RefusalException"/>
    public Peer(Task<Caller> caller, Dispatcher dispatcher)
    {
        _caller = caller;
        ClientThread.Start("bus", () =>
        {
            foreach (Action<Caller> call in _calls.GetConsumingEnumerable())
            {
                call(caller.Result);
            }

            dispatcher.Disconnect(caller.Result);
        });
    }

    public int PendingBytes { get; set; }

    /// <summary>Whether it has calls that will end without anything more being read from the bus.</summary>
    public bool IsWorking => PendingBytes > 0 && _caller.IsCompleted;

    public void Enqueue(Action<Caller> call) => _calls.Add(call);

    /// <summary>The calls so far are still carried out.</summary>
    public void Dispose() => _calls.CompleteAdding();
}
