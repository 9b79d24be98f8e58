using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>
/// One client of the socket. The next request is read only once the last reply has been taken,
/// so a client that floods or never reads holds up only itself.
/// </summary>
internal sealed class Connection : IDisposable
{
    private readonly LoopSocket _socket;
    private readonly Dispatcher _dispatcher;
    private readonly BufferBudget _budget;
    private readonly Caller _caller;
    private readonly EventQueue _events;
    private readonly LineReader _lines;
    private readonly RpcSession _session;
    private readonly OutgoingLine _reply = new();

    // Never disposed: it holds no handle, and events may still be on their way out when the connection ends.
    private readonly SemaphoreSlim _sending = new(1);

    public Connection(LoopSocket socket, uint user, Dispatcher dispatcher, BufferBudget budget)
    {
        _socket = socket;
        _dispatcher = dispatcher;
        _budget = budget;
        SynchronizationContext loop = SynchronizationContext.Current!;
        _events = new EventQueue(() => loop.Post(_ => _ = SendEventsAsync(), null), Abort);
        _caller = new Caller(user, _events.Add);
        _lines = new LineReader(socket, () => budget.WaitForRoomAsync(this), NoteBuffers);
        _session = new RpcSession(dispatcher, _caller);
    }

    public uint User => _caller.User;

    public bool IsAborted => _socket.IsAborted;

    public async Task ServeAsync()
    {
        while (await AnswerNextAsync())
        {
            if (!_reply.IsEmpty)
            {
                await SendAsync(_reply.EndLine());
                _reply.Clear();
                NoteBuffers();
            }
        }
    }

    /// <summary>Ends the connection. Safe from any thread, and under any lock.</summary>
    public void Abort() => _socket.Abort();

    public void Dispose()
    {
        _dispatcher.Disconnect(_caller);
        _budget.Note(this, 0);
        _socket.Dispose();
        _reply.Dispose();
    }

    /// <summary>Returns whether the connection goes on.</summary>
    private async ValueTask<bool> AnswerNextAsync()
    {
        try
        {
            if (await _lines.ReadAsync() is not { } line || IsAborted)
            {
                return false;
            }

            await foreach (Reply reply in _session.AnswerAsync(line))
            {
                await _budget.WaitForRoomAsync(this);
                if (IsAborted)
                {
                    return false;
                }

                _reply.WriteReply(reply);
                NoteBuffers();
            }
        }
        catch (RefusalException wholeLine)
        {
            _reply.WriteReply(new Reply(Id: default, wholeLine));
        }

        return true;
    }

    private async Task SendEventsAsync()
    {
        using var message = new OutgoingLine();
        while (_events.Take() is { } happened)
        {
            message.WriteEvent(happened);
            await SendAsync(message.EndLine());
            message.Clear();
        }
    }

    private async ValueTask SendAsync(ReadOnlyMemory<byte> line)
    {
        await _sending.WaitAsync();
        await _socket.SendAsync(line);
        _sending.Release();
    }

    private void NoteBuffers() =>
        _budget.Note(
            this, Math.Max(0, _lines.Capacity - BufferBudget.Free) + Math.Max(0, _reply.Capacity - BufferBudget.Free));
}
