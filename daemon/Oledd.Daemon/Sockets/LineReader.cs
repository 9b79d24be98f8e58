using System.Buffers;
using Oledd.Daemon.Operations;

namespace Oledd.Daemon.Sockets;

/// <summary>Cuts what a socket receives into lines, in a buffer that is large only while a line is.</summary>
/// <param name="mayGrow">Completes when there is memory for a larger buffer.</param>
internal sealed class LineReader(LoopSocket socket, Func<ValueTask> mayGrow, Action resized)
{
    // Keeps the buffers for grey frames from becoming garbage, without hoarding large ones as the shared pool would.
    private static readonly ArrayPool<byte> Pool =
        ArrayPool<byte>.Create(maxArrayLength: 1 << 16, maxArraysPerBucket: 4);

    private byte[] _buffer = Pool.Rent(BufferBudget.Free);
    private int _start;
    private int _searched;
    private int _end;
    private bool _skipping;

    public int Capacity => _buffer.Length;

    /// <summary>The next line, valid until the next call, or null at the end. The last line needs no newline.</summary>
    /// <exception cref="Scenes.RefusalException">The line is too long. The rest of it will be skipped.</exception>
    public async ValueTask<ReadOnlyMemory<byte>?> ReadAsync()
    {
        if (_start < _end)
        {
            // Lines that came together take turns with other clients' lines.
            await Task.Yield();
        }

        while (true)
        {
            if (TakeLine() is { } line)
            {
                return line;
            }

            if (_end - _start == _buffer.Length)
            {
                await mayGrow();
            }

            if (socket.IsAborted)
            {
                return null;
            }

            MakeRoom();
            int received = await socket.ReceiveAsync(_buffer.AsMemory(_end));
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

        byte[] old = _buffer;
        _buffer = size == old.Length ? old : Pool.Rent(size);
        Array.Copy(old, _start, _buffer, 0, kept);
        (_start, _searched, _end) = (0, kept, kept);
        if (_buffer != old)
        {
            Pool.Return(old);
            resized();
        }

        if (tooLong)
        {
            throw MessageLimits.TooLarge();
        }
    }
}
