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
    // A bus can't be told to hold one sender back, so unanswered calls are limited instead.
    private const int PendingBytesPerPeer = 3 << 20;
    private const int PendingBytesInAll = 2 * PendingBytesPerPeer;
    private const int BytesPerCall = 2048;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Peer> _peers = [];
    private readonly HashSet<string> _reportedDropped = [];
    private int _pendingBytes;

    public async Task WatchDeparturesAsync()
    {
        await connection.WatchSignalAsync(
            BusNames.Bus,
            BusNames.BusPath,
            BusNames.Bus,
            "NameOwnerChanged",
            (message, _) => message.GetBodyReader().ReadString(),
            (Notification<string> change) => Forget(change.Value),
            ObserverFlags.None,
            emitOnCapturedContext: false);
    }

    /// <summary>Takes over a call, and answers it now or later.</summary>
    public void Call(MethodContext call, BusMethod method, ReadOnlyMemory<byte> parameters)
    {
        string name = call.Request.SenderAsString!;
        int cost = parameters.Length + BytesPerCall;
        Peer? peer;
        lock (_gate)
        {
            if (!_peers.TryGetValue(name, out peer))
            {
                _peers[name] = peer = new Peer(IdentifyAsync(name));
            }

            if (peer.PendingBytes + cost > PendingBytesPerPeer || _pendingBytes + cost > PendingBytesInAll)
            {
                throw RefusalException.OverLimit("bytes in unanswered calls", PendingBytesPerPeer);
            }

            Charge(peer, cost);
        }

        call.DisposesAsynchronously = true;
        peer.Enqueue(() => _ = AnswerAsync(call, method, parameters, peer, cost));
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

    private async Task AnswerAsync(
        MethodContext call, BusMethod method, ReadOnlyMemory<byte> parameters, Peer peer, int cost)
    {
        using (call)
        {
            Caller caller = await peer.Caller;
            try
            {
                // Calls that queued while their caller was identified all run at once, and reports can be large.
                if (stream.IsBacklogged && method.Returns is not null)
                {
                    throw RefusalException.OverLimit("bytes that the bus has yet to read", BusStream.LargestBacklog);
                }

                using JsonDocument json = MessageLimits.Parse(parameters);
                object result = await ExecuteAsync(caller, method, json.RootElement, call.NoReplyExpected);
                ResultWriter.Reply(call, method.Returns switch
                {
                    null => null,
                    BusMethod.AllFields => result,
                    string field => ResultWriter.FieldOf(result, field),
                });
            }
            catch (RefusalException refusal)
            {
                call.Refuse(refusal);
                ReportIfUnheard(call, caller, refusal);
            }
            catch (Exception bug)
            {
                call.Refuse(dispatcher.Failed(method.Operation, bug));
            }
            finally
            {
                Charge(peer, -cost);
            }
        }
    }

    /// <summary>
    /// Whether the bus can still name a caller that wants no reply is chance. So its notification has no owner either
    /// way, and its next call can replace it.
    /// </summary>
    private async Task<object> ExecuteAsync(Caller caller, BusMethod method, JsonElement parameters, bool wantsNoReply)
    {
        try
        {
            if (wantsNoReply && method.Operation == "notify")
            {
                return await dispatcher.ExecuteAsync(Unknown(), method.Operation, parameters);
            }
        }
        catch (RefusalException) when (caller.User != Caller.UnknownUser)
        {
            // It may be replacing one of its own.
        }

        return await dispatcher.ExecuteAsync(caller, method.Operation, parameters);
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
        }
    }

    private async Task<Caller> IdentifyAsync(string name)
    {
        try
        {
            uint user = await connection.CallMethodAsync(
                UserQuery(name), (reply, _) => reply.GetBodyReader().ReadUInt32());
            return new Caller(user, happened => signals.SendFrameShown(happened, destination: name));
        }
        catch (DBusExceptionBase)
        {
            // The caller has left. The bus's policy had admitted it, so it may do what any user may.
            return Unknown();
        }
    }

    private MessageBuffer UserQuery(string name)
    {
        using MessageWriter writer = connection.GetMessageWriter();
        writer.WriteMethodCallHeader(
            BusNames.Bus, BusNames.BusPath, BusNames.Bus, "GetConnectionUnixUser", "s");
        writer.WriteString(name);
        return writer.CreateMessage();
    }

    /// <summary>
    /// A unique name changes owner only when it comes and when it goes, and it calls only in between.
    /// </summary>
    private void Forget(string name)
    {
        signals.Forget(name);
        Peer? peer;
        lock (_gate)
        {
            _peers.Remove(name, out peer);
        }

        peer?.Enqueue(() => dispatcher.Disconnect(peer.Caller.Result));
    }

    [LoggerMessage(LogLevel.Warning, "Dropped a D-Bus call of {Member} that awaited no reply: {Cause}")]
    private static partial void LogDropped(ILogger log, string member, string cause);
}
