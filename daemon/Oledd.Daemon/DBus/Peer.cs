using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.DBus;

/// <summary>
/// One name on the bus. Its calls wait until its user is known, and then go to that user's thread one at a time, so
/// they keep their order and take turns with those of the user's other names.
/// </summary>
internal sealed class Peer(Task<Caller> identity, UserThreads threads)
{
    private Task _lastCall = Task.CompletedTask;

    public int PendingBytes { get; set; }

    /// <summary>Whether it has calls that will end without anything more being read from the bus.</summary>
    public bool IsWorking => PendingBytes > 0 && identity.IsCompleted;

    public void Enqueue(Action<Caller> call) => _lastCall = RunAfterAsync(_lastCall, call);

    private async Task RunAfterAsync(Task previous, Action<Caller> call)
    {
        await previous;
        Caller caller = await identity;
        await threads.RunAsync(caller.User, () => call(caller));
    }
}
