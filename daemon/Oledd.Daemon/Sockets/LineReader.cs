using System.Buffers;
using System.Net.Sockets;
using Oledd.Daemon.Operations;

namespace Oledd.Daemon.Sockets;

/// <summary>Cuts what a socket receives into lines, in a buffer that is large only while a line is.</summary>
/// <param name="resize">Given the buffer's next size and the work of changing to it, to run when it may.</param>
internal sealed class LineReader(Socket socket, Action<int, Action> resize)
{
    // Keeps the buffers for grey frames from becoming garbage, without hoarding large ones as the shared pool would.
    private static readonly ArrayPool<byte> Pool =
        ArrayPool<byte>.Create(maxArrayLength: 1 << 16, maxArraysPerBucket: 4);

    private byte[] _buffer = Pool.Rent(BufferBudget.Free);
    private int _start;
    private int _searched;
    private int _end;
    private bool _skipping;

    /// <summary>The next line, valid until the next call, or null at the end. The last line needs no newline.</summary>
    /// <exception cref="Scenes.RefusalException">The line is too long. The rest of it will be skipped.</exception>
    public ReadOnlyMemory<byte>? Read()
    {
        while (true)
        {
            if (TakeLine() is { } line)
            {
                return line;
            }

            MakeRoom();

            // A thread that sleeps in Receive is also woken, for nothing, when the client takes the last reply.
            socket.Poll(Timeout.InfiniteTimeSpan, SelectMode.SelectRead);
            int received = socket.Receive(_buffer.AsSpan(_end), SocketFlags.None, out _);
            if (received == 0 && _end == 0)
            {
                return null;
            }

            if (received == 0)
            {
                _buffer[_end++] = (byte)'\n';
            }

            _end += received;
        }
    }

    private ReadOnlyMemory<byte>? TakeLine()
    {
        while (Array.IndexOf(_buffer, (byte)'\n', _searched, _end - _searched) is int newline and >= 0)
        {
            ReadOnlyMemory<byte> line = _buffer.AsMemory(_start..newline);
            _start = _searched = newline + 1;
            if (!_skipping)
            {
                return line;
            }

            _skipping = false;
        }

        _searched = _end;
        return null;
    }

    /// <summary>Moves the unfinished line to the start of a buffer that has room for more of it.</summary>
    private void MakeRoom()
    {
        bool tooLong = !_skipping && _end - _start > MessageLimits.Bytes;
        _skipping |= tooLong;
        int kept = _skipping ? 0 : _end - _start;

        int size = _buffer.Length;
        if (kept == 0)
        {
            size = BufferBudget.Free;
        }
        else if (kept == _buffer.Length)
        {
            size = Math.Min(kept * 4, MessageLimits.Bytes + 1);
        }

        if (size == _buffer.Length)
        {
            MoveTo(_buffer, kept);
        }
        else
        {
            Resize(size, kept);
        }

        if (tooLong)
        {
            throw MessageLimits.TooLarge();
        }
    }

    private void Resize(int size, int kept) => resize(size, () =>
    {
        byte[] old = _buffer;
        MoveTo(Pool.Rent(size), kept);
        Pool.Return(old);
    });

    private void MoveTo(byte[] buffer, int kept)
    {
        Array.Copy(_buffer, _start, buffer, 0, kept);
        (_buffer, _start, _searched, _end) = (buffer, 0, kept, kept);
    }
}
