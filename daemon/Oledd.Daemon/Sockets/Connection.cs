using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Sockets;

/// <summary>
/// One client of the socket. The next request is read only once the last reply has been taken,
/// so a client that floods or never reads holds up only itself.
/// </summary>
internal sealed class Connection : IDisposable
{
    // A longer line takes milliseconds to carry out, so the loop hands it to the thread pool.
    private const int LongLine = 32 << 10;

    private readonly LoopSocket _socket;
    private readonly Dispatcher _dispatcher;
    private readonly BufferBudget _budget;
    private readonly Caller _caller;
    private readonly EventQueue _events;
    private readonly OutgoingLine _reply = new();

    // Never disposed: it holds no handle, and events may still be on their way out when the connection ends.
    private readonly SemaphoreSlim _sending = new(1);
    private int _inputSize;

    public Connection(LoopSocket socket, uint user, Dispatcher dispatcher, BufferBudget budget)
    {
        _socket = socket;
        _dispatcher = dispatcher;
        _budget = budget;
        SynchronizationContext loop = SynchronizationContext.Current!;
        _events = new EventQueue(() => loop.Post(_ => _ = SendEventsAsync(), null), Abort);
        _caller = new Caller(user, _events.Add);
    }

    public uint User => _caller.User;

    public async Task ServeAsync()
    {
        var session = new RpcSession(_dispatcher, _caller, _reply);
        var lines = new LineReader(_socket, size =>
        {
            _inputSize = size;
            NoteBuffers();
        });
        while (await AnswerNextAsync(lines, session))
        {
            if (!_reply.IsEmpty)
            {
                ReadOnlyMemory<byte> line = _reply.EndLine();
                NoteBuffers();
                await SendAsync(line);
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

    private async ValueTask<bool> AnswerNextAsync(LineReader lines, RpcSession session)
    {
        try
        {
            if (await lines.ReadAsync() is not { } line || _socket.IsAborted)
            {
                return false;
            }

            await (line.Length < LongLine ? session.AnswerAsync(line) : Task.Run(() => session.AnswerAsync(line)));
        }
        catch (RefusalException tooLong)
        {
            _reply.WriteError(id: default, tooLong);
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
        _budget.Note(this, Math.Max(0, _inputSize - BufferBudget.Free) + Math.Max(0, _reply.Capacity - BufferBudget.Free));
}
