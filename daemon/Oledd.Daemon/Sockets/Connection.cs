using System.Net.Sockets;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>
/// One client of the socket. The next request is read only once the last reply has been taken,
/// so a client that floods or never reads holds up only itself.
/// </summary>
internal sealed class Connection : IDisposable
{
    private readonly Socket _socket;
    private readonly Dispatcher _dispatcher;
    private readonly BufferBudget _budget;
    private readonly Caller _caller;
    private readonly EventQueue _events;
    private readonly OutgoingLine _reply = new();
    private int _lineCapacity;

    // Never disposed: they hold no handle, and other threads may use them after the connection has ended.
    private readonly SemaphoreSlim _sending = new(1);
    private readonly CancellationTokenSource _aborted = new();

    public Connection(Socket socket, uint user, Dispatcher dispatcher, BufferBudget budget)
    {
        _socket = socket;
        _dispatcher = dispatcher;
        _budget = budget;
        _events = new EventQueue(() => _ = SendEventsAsync(), Abort);
        _caller = new Caller(user, _events.Add);
    }

    public uint User => _caller.User;

    public bool IsAborted => _aborted.IsCancellationRequested;

    /// <summary>Returns when the client has gone.</summary>
    /// <exception cref="OperationCanceledException">The connection was aborted.</exception>
    public void Serve()
    {
        var lines = new LineReader(_socket, ResizeLineBuffer);
        while (true)
        {
            try
            {
                if (lines.Read() is not { } line)
                {
                    return;
                }

                Answer(line);
            }
            catch (RefusalException wholeLine)
            {
                _reply.WriteReply(new Reply(Id: default, wholeLine));
            }

            SendReply();
            NoteBuffers();
        }
    }

    /// <summary>Tells a client why it will not be served.</summary>
    public void Refuse(RefusalException refusal)
    {
        _reply.WriteReply(new Reply(Id: default, refusal));
        SendReply();
    }

    /// <summary>Ends the connection. Safe from any thread, and under any lock.</summary>
    public void Abort()
    {
        _aborted.Cancel();
        try
        {
            _socket.Shutdown(SocketShutdown.Both);
        }
        catch (Exception closed) when (closed is ObjectDisposedException or SocketException)
        {
            // It has ended by itself.
        }
    }

    public void Dispose()
    {
        _dispatcher.Disconnect(_caller);
        Abort();
        _budget.Note(this, 0);
        _reply.Dispose();
        _socket.Dispose();
    }

    /// <summary>Takes the user's lock, as many connections growing at once would keep the collector busy.</summary>
    private void ResizeLineBuffer(int capacity, Action resize)
    {
        using UserLock held = _dispatcher.LockUser(_caller, _aborted.Token);
        _lineCapacity = capacity;
        NoteBuffers();
        resize();
    }

    private void Answer(ReadOnlyMemory<byte> line)
    {
        using UserLock held = _dispatcher.LockUser(_caller, _aborted.Token);
        foreach (Reply reply in JsonRpc.Answer(line, _dispatcher, _caller, held))
        {
            _reply.WriteReply(reply);
            NoteBuffers();
        }
    }

    /// <summary>Failure is no error: a script may write its requests and exit, and they still count.</summary>
    private void SendReply()
    {
        if (!_reply.IsEmpty)
        {
            _sending.Wait();
            _socket.Send(_reply.EndLine().Span, SocketFlags.None, out _);
            _sending.Release();
            _reply.Clear();
        }
    }

    /// <summary>Runs on the thread pool, which takes one event of each connection in turn.</summary>
    private async Task SendEventsAsync()
    {
        using var line = new OutgoingLine();
        while (true)
        {
            await Task.Yield();
            if (_events.Take() is not { } happened)
            {
                return;
            }

            line.WriteEvent(happened);
            await _sending.WaitAsync();
            try
            {
                await _socket.SendAsync(line.EndLine());
            }
            catch (Exception gone) when (gone is SocketException or ObjectDisposedException)
            {
                // Reading meets the same end.
            }

            _sending.Release();
            line.Clear();
        }
    }

    /// <exception cref="OperationCanceledException">The budget has cut this connection off.</exception>
    private void NoteBuffers()
    {
        int held = Math.Max(0, _lineCapacity - BufferBudget.Free) + Math.Max(0, _reply.Capacity - BufferBudget.Free);
        _budget.Note(this, held);
        _aborted.Token.ThrowIfCancellationRequested();
    }
}
