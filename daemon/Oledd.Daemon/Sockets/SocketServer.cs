using System.Collections.Concurrent;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Oledd.Base.Native;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>Accepts connections, and serves each on a thread of its own until it closes.</summary>
internal sealed partial class SocketServer(Socket listening, Dispatcher dispatcher, TimeProvider time, ILogger log)
{
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<Connection, TaskCompletionSource> _open = [];
    private readonly BufferBudget _budget = new();

    /// <summary>Completes once every connection has been closed.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        while (await AcceptAsync(stop) is { } socket)
        {
            Admit(new Connection(socket, Posix.PeerUser(socket), dispatcher, _budget));
        }

        foreach (Connection connection in _open.Keys)
        {
            connection.Abort();
        }

        await Task.WhenAll(_open.Values.Select(closed => closed.Task));
    }

    /// <summary>Null once stopped.</summary>
    private async Task<Socket?> AcceptAsync(CancellationToken stop)
    {
        while (true)
        {
            try
            {
                return await listening.AcceptAsync(stop);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
            catch (SocketException)
            {
                // Out of descriptors, most likely. Clients wait in the backlog until some are free.
                await Task.Delay(AcceptRetry, time, CancellationToken.None);
            }
        }
    }

    private void Admit(Connection connection)
    {
        try
        {
            IEnumerable<uint> users = _open.Keys.Select(open => open.User);
            Quota.RequireRoom("connections", Quota.ConnectionsPerUser, users, connection.User);
            _open[connection] = new TaskCompletionSource();
            ClientThread.Start("socket", () => Serve(connection));
        }
        catch (RefusalException refusal)
        {
            connection.Refuse(refusal);
            Close(connection);
        }
    }

    private void Serve(Connection connection)
    {
        try
        {
            connection.Serve();
        }
        catch (OperationCanceledException)
        {
            // It was aborted.
        }
        catch (Exception bug)
        {
            LogFailed(log, bug);
        }

        Close(connection);
    }

    private void Close(Connection connection)
    {
        _open.TryRemove(connection, out TaskCompletionSource? closed);
        connection.Dispose();
        closed?.SetResult();
    }

    [LoggerMessage(LogLevel.Error, "A connection failed")]
    private static partial void LogFailed(ILogger log, Exception bug);
}
