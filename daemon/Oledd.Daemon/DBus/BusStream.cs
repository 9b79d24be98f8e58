using System.Net.Sockets;

namespace Oledd.Daemon.DBus;

/// <summary>
/// The connection to the bus, with the bounds on memory that the library lacks. On its own, 20,000 changes while the
/// bus is stalled take the daemon to 181 MiB, against 17 with this.
/// </summary>
internal sealed class BusStream : NetworkStream
{
    private const int LargestBacklog = 1 << 20;

    private readonly BodyLimiter _messages;
    private int _unsent;
    private volatile Task _sending = Task.CompletedTask;

    // Until the client says BEGIN, the two sides exchange lines of text.
    private bool _authenticated;

    public BusStream(Socket socket)
        : base(socket, ownsSocket: true)
    {
        _messages = new BodyLimiter(new NetworkStream(socket));
    }

    /// <summary>Whether the bus is far behind with reading.</summary>
    public bool IsBacklogged => Volatile.Read(ref _unsent) > LargestBacklog;

    public void WaitWhileBacklogged()
    {
        if (IsBacklogged)
        {
            _sending.Wait();
        }
    }

    /// <summary>
    /// Never waits, so that what is unsent piles up here, where it is counted, and not in the library.
    /// </summary>
    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        _authenticated = _authenticated || buffer.Span.EndsWith("BEGIN\r\n"u8);
        Interlocked.Add(ref _unsent, buffer.Length);
        _sending = SendAfterAsync(_sending, buffer.ToArray());
        return ValueTask.CompletedTask;
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        // Each call that is read adds a reply.
        if (IsBacklogged)
        {
            await _sending;
        }

        return _authenticated
            ? await _messages.ReadAsync(buffer, cancellationToken)
            : await base.ReadAsync(buffer, cancellationToken);
    }

    private async Task SendAfterAsync(Task previous, byte[] bytes)
    {
        await previous.ConfigureAwait(false);
        try
        {
            await base.WriteAsync(bytes, CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception gone) when (gone is IOException or ObjectDisposedException)
        {
            // Reading meets the same end, and reports it.
        }

        Interlocked.Add(ref _unsent, -bytes.Length);
    }
}
