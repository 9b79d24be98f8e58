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
    private const int RequestsPerTurn = 8;

    private readonly Socket _socket;
    private readonly Dispatcher _dispatcher;
    private readonly BufferBudget _budget;
    private readonly Caller _caller;
    private readonly EventQueue _events;
    private readonly OutgoingLine _reply = new();

    // Neither is disposed: they hold no handles, and events may still be on their way out when the connection ends.
    private readonly SemaphoreSlim _sending = new(1);
    private readonly CancellationTokenSource _abort = new();
    private int _inputSize;
    private int _bytesHeld;

    public Connection(Socket socket, uint user, Dispatcher dispatcher, BufferBudget budget)
    {
        _socket = socket;
        _dispatcher = dispatcher;
        _budget = budget;
        _events = new EventQueue(() => Task.Run(SendEventsAsync), Abort);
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
        try
        {
            for (long count = 1; await AnswerNextAsync(lines, session); count++)
            {
                await SendReplyAsync();
                if (count % RequestsPerTurn == 0)
                {
                    // A flood never has to wait for input, and would keep its thread from everyone else.
                    await Task.Yield();
                }
            }
        }
        catch (Exception end) when (end is SocketException or OperationCanceledException)
        {
            // The client went away, or was sent away.
        }
    }

    /// <summary>Ends the connection. Safe from any thread, and under any lock.</summary>
    public void Abort() => _ = _abort.CancelAsync();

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
            _abort.Token.ThrowIfCancellationRequested();
            if (await lines.ReadAsync(_abort.Token) is not { } line)
            {
                return false;
            }

            await session.AnswerAsync(line);
        }
        catch (RefusalException tooLong)
        {
            _reply.WriteError(id: default, tooLong);
        }

        return true;
    }

    private async ValueTask SendReplyAsync()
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
        try
        {
            while (!line.IsEmpty)
            {
                line = line[await _socket.SendAsync(line, _abort.Token)..];
            }
        }
        catch (Exception gone) when (gone is SocketException or OperationCanceledException or ObjectDisposedException)
        {
            // A script may write its requests and exit. They still count, so reading goes on.
        }
        finally
        {
            _sending.Release();
        }
    }

    private void NoteBuffers()
    {
        int held = Math.Max(0, _inputSize - BufferBudget.Free) + Math.Max(0, _reply.Capacity - BufferBudget.Free);
        if (held != _bytesHeld)
        {
            _bytesHeld = held;
            _budget.Note(this, held);
        }
    }
}
