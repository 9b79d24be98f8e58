using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.DBus;

/// <summary>
/// One name on the bus. Its calls queue while the bus is asked who it is, and afterwards run as they come.
/// </summary>
internal sealed class Peer(Task<Caller> caller)
{
    private Task _latest = caller;

    public Task<Caller> Caller { get; } = caller;

    public int PendingBytes { get; set; }

    /// <summary>For the connection's receiving loop only.</summary>
    public void Enqueue(Action work) => _latest = RunAfterAsync(_latest, work);

    private static async Task RunAfterAsync(Task previous, Action work)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        work();
    }
}
