using System.Buffers.Binary;
using Oledd.Daemon.Operations;

namespace Oledd.Daemon.DBus;

/// <summary>
/// Reads messages from the bus, and drops the body of an oversized one before it is in memory. The header stays, so the
/// sender gets its error. With the library alone, one call of 31 MiB takes the daemon to 152 MiB, against 15 with this.
/// </summary>
internal sealed class BodyLimiter(Stream bus)
{
    // Endianness, type, flags, version, body length, serial, length of the header fields.
    private const int FixedHeaderSize = 16;
    private const int BodyLengthAt = 4, FieldsLengthAt = 12;

    private readonly byte[] _header = new byte[FixedHeaderSize];
    private Memory<byte> _unreadHeader;
    private long _toPass;
    private long _toDrop;

    /// <exception cref="EndOfStreamException"/>
    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        if (_unreadHeader.IsEmpty && _toPass == 0)
        {
            while (_toDrop > 0)
            {
                _toDrop -= await ReadUpToAsync(_toDrop, buffer, cancel);
            }

            await bus.ReadExactlyAsync(_header, cancel);
            StartMessage();
        }

        if (!_unreadHeader.IsEmpty)
        {
            int count = Math.Min(buffer.Length, _unreadHeader.Length);
            _unreadHeader[..count].CopyTo(buffer);
            _unreadHeader = _unreadHeader[count..];
            return count;
        }

        int passed = await ReadUpToAsync(_toPass, buffer, cancel);
        _toPass -= passed;
        return passed;
    }

    private ValueTask<int> ReadUpToAsync(long most, Memory<byte> buffer, CancellationToken cancel) =>
        bus.ReadAtLeastAsync(buffer[..(int)Math.Min(buffer.Length, most)], 1, cancellationToken: cancel);

    private void StartMessage()
    {
        long body = NumberAt(BodyLengthAt);
        if (body > MessageLimits.Bytes)
        {
            _header.AsSpan(BodyLengthAt, sizeof(uint)).Clear();
            (_toDrop, body) = (body, 0);
        }

        long paddedFields = (NumberAt(FieldsLengthAt) + 7L) / 8 * 8;
        _toPass = paddedFields + body;
        _unreadHeader = _header;
    }

    private uint NumberAt(int offset) => _header[0] == 'l'
        ? BinaryPrimitives.ReadUInt32LittleEndian(_header.AsSpan(offset))
        : BinaryPrimitives.ReadUInt32BigEndian(_header.AsSpan(offset));
}
