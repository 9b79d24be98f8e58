using System.Net.Sockets;
using Oledd.Daemon.Native;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>Accepts connections and serves each until it closes.</summary>
internal sealed class SocketServer(Socket listener, Dispatcher dispatcher, TimeProvider time)
{
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Dictionary<Connection, Task> _open = [];
    private readonly BufferBudget _budget = new();

    /// <summary>Completes once every connection has been closed.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                Admit(await listener.AcceptAsync(stop));
            }
            catch (SocketException)
            {
                // Out of descriptors, most likely. Clients wait in the backlog until some are free.
                await Task.Delay(AcceptRetry, time, CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                break;
            }
        }

        KeyValuePair<Connection, Task>[] open;
        lock (_gate)
        {
            open = [.. _open];
        }

        Array.ForEach(open, entry => entry.Key.Abort());
        await Task.WhenAll(open.Select(entry => entry.Value));
    }

    private void Admit(Socket socket)
    {
        uint user = Posix.PeerUser(socket);
        lock (_gate)
        {
            try
            {
                Quota.RequireRoom("connections", Quota.ConnectionsPerUser, _open.Keys.Select(open => open.User), user);
            }
            catch (RefusalException refusal)
            {
                TurnAway(socket, refusal);
                return;
            }

            var connection = new Connection(socket, user, dispatcher, _budget);
            _open[connection] = Task.Run(() => ServeAsync(connection));
        }
    }

    private static void TurnAway(Socket socket, RefusalException refusal)
    {
        using (socket)
        {
            using var reply = new OutgoingLine();
            reply.WriteError(id: default, refusal);
            socket.Send(reply.EndLine().Span, SocketFlags.None, out _);
        }
    }

    private async Task ServeAsync(Connection connection)
    {
        using (connection)
        {
            await connection.ServeAsync();
        }

        lock (_gate)
        {
            _open.Remove(connection);
        }
    }
}
