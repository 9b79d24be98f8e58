using System.Buffers.Binary;
using System.Net.Sockets;
using Oledd.Daemon.Operations;

namespace Oledd.Daemon.DBus;

/// <summary>
/// The connection to the bus, with the body of any oversized message cut off before it is read into memory.
/// A bus passes on 32 MiB or more, and the library would hold that twice. The header stays, so the sender gets its error.
/// </summary>
internal sealed class BodyLimitStream(Socket socket) : NetworkStream(socket, ownsSocket: true)
{
    // Endianness, type, flags, version, body length, serial, length of the header fields.
    private const int FixedHeaderSize = 16;

    private readonly byte[] _header = new byte[FixedHeaderSize];
    private Memory<byte> _unreadHeader;
    private long _toPass;
    private long _toDrop;

    // Until the client says BEGIN, the two sides exchange lines of text.
    private bool _authenticated;

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        _authenticated = _authenticated || buffer.Span.EndsWith("BEGIN\r\n"u8);
        return base.WriteAsync(buffer, cancellationToken);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (!_authenticated)
        {
            return await base.ReadAsync(buffer, cancellationToken);
        }

        if (_unreadHeader.IsEmpty && _toPass == 0 && !await StartMessageAsync(scratch: buffer, cancellationToken))
        {
            return 0;
        }

        if (!_unreadHeader.IsEmpty)
        {
            int count = Math.Min(buffer.Length, _unreadHeader.Length);
            _unreadHeader[..count].CopyTo(buffer);
            _unreadHeader = _unreadHeader[count..];
            return count;
        }

        int passed = await base.ReadAsync(buffer[..(int)Math.Min(buffer.Length, _toPass)], cancellationToken);
        _toPass -= passed;
        return passed;
    }

    private async ValueTask<bool> StartMessageAsync(Memory<byte> scratch, CancellationToken cancellationToken)
    {
        for (int filled = 0; _toDrop > 0 || filled < FixedHeaderSize;)
        {
            bool dropping = _toDrop > 0;
            Memory<byte> target = dropping ? scratch[..(int)Math.Min(scratch.Length, _toDrop)] : _header.AsMemory(filled);
            int count = await base.ReadAsync(target, cancellationToken);
            if (count == 0)
            {
                return false;
            }

            _toDrop -= dropping ? count : 0;
            filled += dropping ? 0 : count;
        }

        long body = NumberAt(4);
        if (body > MessageLimits.Bytes)
        {
            _header.AsSpan(4, sizeof(uint)).Clear();
            (_toDrop, body) = (body, 0);
        }

        long paddedFields = (NumberAt(12) + 7L) / 8 * 8;
        _toPass = paddedFields + body;
        _unreadHeader = _header;
        return true;
    }

    private uint NumberAt(int offset) => _header[0] == 'l'
        ? BinaryPrimitives.ReadUInt32LittleEndian(_header.AsSpan(offset))
        : BinaryPrimitives.ReadUInt32BigEndian(_header.AsSpan(offset));
}
