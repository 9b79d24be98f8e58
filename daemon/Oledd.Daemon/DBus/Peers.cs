using System.Text.Json;
using Microsoft.Extensions.Logging;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>
/// The programs that call over the bus: learns who each is, runs its calls in order, and notices when it leaves.
/// </summary>
internal sealed partial class Peers(
    DBusConnection connection, BusStream stream, Dispatcher dispatcher, Signals signals, ILogger log) : IDisposable
{
    // A bus can't be told to hold one sender back, so calls queue here, where they hold up no other sender.
    private const int PendingBytesPerPeer = 3 << 20;
    private const int PendingBytesInAll = 2 * PendingBytesPerPeer;
    private const int BytesPerCall = 2048;

    private readonly object _gate = new();
    private readonly Dictionary<string, Peer> _peers = [];
    private readonly UserThreads _threads = new();
    private readonly HashSet<string> _reportedDropped = [];
    private int _pendingBytes;

    public Task WatchDeparturesAsync() => RemoteObject.Bus.WatchAsync(
        connection, "NameOwnerChanged", (message, _) => message.GetBodyReader().ReadString(), Forget);

    /// <summary>Takes over a call, and answers it later.</summary>
    /// <exception cref="RefusalException"/>
    public void Call(MethodContext call, Method method, BusResult? returns, ReadOnlyMemory<byte> parameters)
    {
        string name = call.Request.SenderAsString!;
        int cost = parameters.Length + BytesPerCall;
        lock (_gate)
        {
            if (!_peers.TryGetValue(name, out Peer? peer))
            {
                _peers[name] = peer = new Peer(IdentifyAsync(name), _threads);
            }

            WaitForRoom(peer, cost);
            Charge(peer, cost);
            call.DisposesAsynchronously = true;
            peer.Enqueue(caller => _ = ServeAsync(peer, caller));
        }

        async Task ServeAsync(Peer peer, Caller caller)
        {
            await AnswerAsync(call, caller, method, returns, parameters);
            call.Dispose();
            Charge(peer, -cost);
        }
    }

    public void Dispose()
    {
        string[] names;
        lock (_gate)
        {
            names = [.. _peers.Keys];
        }

        Array.ForEach(names, Forget);
    }

    /// <summary>Holds back all reading from the bus, as long as that lets calls finish.</summary>
    private void WaitForRoom(Peer peer, int cost)
    {
        while (peer.PendingBytes + cost > PendingBytesPerPeer || _pendingBytes + cost > PendingBytesInAll)
        {
            bool isOwnLimit = peer.PendingBytes + cost > PendingBytesPerPeer;
            if (!(isOwnLimit ? peer.IsWorking : _peers.Values.Any(other => other.IsWorking)))
            {
                throw RefusalException.OverLimit("bytes in unanswered calls", PendingBytesPerPeer);
            }

            Monitor.Wait(_gate);
        }
    }

    private async Task AnswerAsync(
        MethodContext call, Caller caller, Method method, BusResult? returns, ReadOnlyMemory<byte> parameters)
    {
        try
        {
            // Reports can be large, and would pile up unsent.
            if (returns is not null)
            {
                stream.WaitWhileBacklogged();
            }

            // Whether the bus can still name a caller that wants no reply is chance. So its notification has no owner
            // either way, and its next call can replace it.
            if (call.NoReplyExpected && method == NotificationMethods.Notify && TryAsUnknown(method, parameters))
            {
                return;
            }

            object result = Start(caller, method, parameters);
            if (result is Deferred deferred)
            {
                await deferred.Ready;
                result = deferred.Finish();
            }

            ResultWriter.Reply(call, returns?.Pick(result));
        }
        catch (RefusalException refusal)
        {
            call.Refuse(refusal);
            ReportIfUnheard(call, caller, refusal);
        }
        catch (Exception bug)
        {
            call.Refuse(dispatcher.Failed(method.Name, bug));
        }
    }

    private bool TryAsUnknown(Method method, ReadOnlyMemory<byte> parameters)
    {
        try
        {
            Start(Unknown(), method, parameters);
            return true;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private object Start(Caller caller, Method method, ReadOnlyMemory<byte> parameters)
    {
        using UserLock held = dispatcher.LockUser(caller);
        using JsonDocument json = MessageLimits.Parse(parameters);
        return dispatcher.Start(caller, method.Name, json.RootElement);
    }

    /// <summary>A refusal that nobody will read goes to the log, once for each method and kind of error.</summary>
    private void ReportIfUnheard(MethodContext call, Caller caller, RefusalException refusal)
    {
        string member = call.Request.MemberAsString!;
        lock (_gate)
        {
            bool unheard = call.NoReplyExpected || caller.User == Caller.UnknownUser;
            if (unheard && _reportedDropped.Add($"{member} {refusal.Code}"))
            {
                LogDropped(log, member, refusal.Message);
            }
        }
    }

    private static Caller Unknown() => new(Caller.UnknownUser, _ => { });

    private void Charge(Peer peer, int bytes)
    {
        lock (_gate)
        {
            peer.PendingBytes += bytes;
            _pendingBytes += bytes;
            Monitor.Pulse(_gate);
        }
    }

    private async Task<Caller> IdentifyAsync(string name)
    {
        try
        {
            uint user = await RemoteObject.Bus.CallAsync(
                connection, "GetConnectionUnixUser", [name], (reply, _) => reply.GetBodyReader().ReadUInt32());
            return new Caller(user, happened => signals.SendFrameShown(happened, destination: name));
        }
        catch (DBusExceptionBase)
        {
            // The caller has left. The bus's policy had admitted it, so it may do what any user may.
            return Unknown();
        }
    }

    /// <summary>
    /// A unique name changes owner only when it comes and when it goes, and it calls only in between.
    /// </summary>
    private void Forget(string name)
    {
        signals.Forget(name);
        lock (_gate)
        {
            _peers.Remove(name, out Peer? peer);
            peer?.Enqueue(dispatcher.Disconnect);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Dropped a D-Bus call of {Member} that awaited no reply: {Cause}")]
    private static partial void LogDropped(ILogger log, string member, string cause);
}
