using System.Net.Sockets;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Protocol;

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
    private readonly EventQueue _events = new();
    private readonly OutgoingLine _reply = new();
    private readonly Lock _sending = new();
    private int _lineCapacity;
    private bool _sendsEvents;

    // Never disposed: it holds no handle, and other threads may abort a connection that has ended.
    private readonly CancellationTokenSource _aborted = new();

    public Connection(Socket socket, uint user, Dispatcher dispatcher, BufferBudget budget)
    {
        _socket = socket;
        _dispatcher = dispatcher;
        _budget = budget;
        _caller = new Caller(user, Deliver);
    }

    public uint User => _caller.User;

    public bool IsAborted => _aborted.IsCancellationRequested;

    /// <summary>Returns when the client has gone.</summary>
    /// <exception cref="OperationCanceledException">The connection was aborted.</exception>
    public void Serve()
    {
        var lines = new LineReader(_socket, capacity =>
        {
            _lineCapacity = capacity;
            NoteBuffers();
        });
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

            Send(_reply);
            NoteBuffers();
        }
    }

    /// <summary>Tells a client why it will not be served.</summary>
    public void Refuse(RefusalException refusal)
    {
        _reply.WriteReply(new Reply(Id: default, refusal));
        Send(_reply);
    }

    /// <summary>Ends the connection. Safe from any thread, and under any lock.</summary>
    public void Abort()
    {
        _aborted.Cancel();
        _events.Close();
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
        lock (_sending)
        {
            _socket.Dispose();
        }
    }

    private void Answer(ReadOnlyMemory<byte> line)
    {
        using Turn turn = _dispatcher.TakeTurn(_caller, _aborted.Token);
        foreach (Reply reply in JsonRpc.Answer(line, _dispatcher, turn))
        {
            _reply.WriteReply(reply);
            NoteBuffers();
        }
    }

    private void Deliver(PanelEvent happened)
    {
        try
        {
            _events.Add(happened);
            if (!Interlocked.Exchange(ref _sendsEvents, true))
            {
                ClientThread.Start("events", SendEvents);
            }
        }
        catch (RefusalException)
        {
            Abort();
        }
    }

    private void SendEvents()
    {
        using var line = new OutgoingLine();
        while (_events.Take() is { } happened)
        {
            line.WriteEvent(happened);
            Send(line);
        }
    }

    /// <summary>Failure is no error: a script may write its requests and exit, and they still count.</summary>
    private void Send(OutgoingLine line)
    {
        if (line.IsEmpty)
        {
            return;
        }

        lock (_sending)
        {
            if (!IsAborted)
            {
                _socket.Send(line.EndLine().Span, SocketFlags.None, out _);
            }
        }

        line.Clear();
    }

    /// <exception cref="OperationCanceledException">The budget has cut this connection off.</exception>
    private void NoteBuffers()
    {
        int held = Math.Max(0, _lineCapacity - BufferBudget.Free) + Math.Max(0, _reply.Capacity - BufferBudget.Free);
        _budget.Note(this, held);
        _aborted.Token.ThrowIfCancellationRequested();
    }
}
