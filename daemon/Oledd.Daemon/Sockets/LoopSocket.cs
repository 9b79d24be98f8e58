using System.Net.Sockets;

namespace Oledd.Daemon.Sockets;

/// <summary>A socket whose waiting is done by an <see cref="EventLoop"/>, for use on that loop's thread.</summary>
internal sealed class LoopSocket : IDisposable
{
    private readonly Socket _socket;
    private readonly EventLoop _loop;
    private TaskCompletionSource? _reader;
    private TaskCompletionSource? _writer;
    private volatile bool _aborted;

    public LoopSocket(Socket socket, EventLoop loop)
    {
        _socket = socket;
        _loop = loop;
        socket.Blocking = false;
    }

    public bool IsAborted => _aborted;

    /// <summary>Null once aborted.</summary>
    /// <exception cref="SocketException"/>
    public async Task<Socket?> AcceptAsync()
    {
        await WaitAsync(ref _reader);
        return _aborted ? null : _socket.Accept();
    }

    /// <summary>0 once the client has gone, or on abort.</summary>
    public async ValueTask<int> ReceiveAsync(Memory<byte> buffer)
    {
        while (true)
        {
            await WaitAsync(ref _reader);
            if (_aborted)
            {
                return 0;
            }

            int received = _socket.Receive(buffer.Span, SocketFlags.None, out SocketError error);
            if (error != SocketError.WouldBlock)
            {
                return error == SocketError.Success ? received : 0;
            }
        }
    }

    /// <summary>Failure is no error: a script may write its requests and exit, and they still count.</summary>
    public async ValueTask SendAsync(ReadOnlyMemory<byte> bytes)
    {
        while (!bytes.IsEmpty && !_aborted)
        {
            int sent = _socket.Send(bytes.Span, SocketFlags.None, out SocketError error);
            bytes = bytes[sent..];
            if (error == SocketError.WouldBlock)
            {
                await WaitAsync(ref _writer);
            }
            else if (error != SocketError.Success)
            {
                return;
            }
        }
    }

    /// <summary>Ends all waiting, now and later. Safe from any thread, and under any lock.</summary>
    public void Abort()
    {
        _aborted = true;
        _loop.Post(_ => EndWaits(), null);
    }

    public void Dispose()
    {
        Abort();
        _loop.Forget((int)_socket.Handle);
        _socket.Dispose();
    }

    private Task WaitAsync(ref TaskCompletionSource? waiter)
    {
        if (_aborted)
        {
            return Task.CompletedTask;
        }

        waiter = new TaskCompletionSource();
        _loop.Watch((int)_socket.Handle, reading: _reader is not null, writing: _writer is not null, EndWaits);
        return waiter.Task;
    }

    // Whichever of the two wasn't ready finds that out, and waits again.
    private void EndWaits()
    {
        (TaskCompletionSource? reader, TaskCompletionSource? writer) = (_reader, _writer);
        _reader = _writer = null;
        reader?.SetResult();
        writer?.SetResult();
    }
}
