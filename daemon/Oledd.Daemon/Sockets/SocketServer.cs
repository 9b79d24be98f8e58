using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Oledd.Daemon.Native;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>Accepts connections and serves each until it closes, all on one event loop.</summary>
internal sealed partial class SocketServer(Socket listening, Dispatcher dispatcher, TimeProvider time, ILogger log)
{
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<Connection, Task> _open = [];
    private readonly BufferBudget _budget = new();

    /// <summary>Completes once every connection has been closed.</summary>
    public Task RunAsync(CancellationToken stop) => EventLoop.RunAsync("socket", async loop =>
    {
        using var listener = new LoopSocket(listening, loop);
        using CancellationTokenRegistration stopping = stop.Register(listener.Abort);
        while (await AcceptAsync(listener) is { } socket)
        {
            await AdmitAsync(new LoopSocket(socket, loop), Posix.PeerUser(socket));
        }

        foreach (Connection connection in _open.Keys)
        {
            connection.Abort();
        }

        await Task.WhenAll([.. _open.Values]);
    });

    private async Task<Socket?> AcceptAsync(LoopSocket listener)
    {
        while (true)
        {
            try
            {
                return await listener.AcceptAsync();
            }
            catch (SocketException)
            {
                // Out of descriptors, most likely. Clients wait in the backlog until some are free.
                await Task.Delay(AcceptRetry, time);
            }
        }
    }

    private async Task AdmitAsync(LoopSocket socket, uint user)
    {
        try
        {
            Quota.RequireRoom("connections", Quota.ConnectionsPerUser, _open.Keys.Select(open => open.User), user);
            var connection = new Connection(socket, user, dispatcher, _budget);
            _open[connection] = ServeAsync(connection);
        }
        catch (RefusalException refusal)
        {
            using var reply = new OutgoingLine();
            reply.WriteReply(new Reply(Id: default, refusal));
            await socket.SendAsync(reply.EndLine());
            socket.Dispose();
        }
    }

    private async Task ServeAsync(Connection connection)
    {
        try
        {
            // This always waits before it reads, so the caller has registered it by the time it ends.
            await connection.ServeAsync();
        }
        catch (Exception bug)
        {
            LogFailed(log, bug);
        }

        _open.Remove(connection);
        connection.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "A connection failed")]
    private static partial void LogFailed(ILogger log, Exception bug);
}
