namespace Oledd.Devices.I2c;

/// <summary>SMBus transactions. With the control byte as their command, they match plain I2C on the wire.</summary>
internal sealed unsafe class Smbus(DeviceFile file, nuint functions)
{
    private const nuint WritesNothing = 0x00010000;
    private const nuint WritesI2cBlocks = 0x08000000;
    private const int LongestBlock = 32;

    private int _selected = -1;

    public int LongestMessage => (functions & WritesI2cBlocks) != 0 ? 1 + LongestBlock : 2;

    /// <summary>Fails with <see cref="Errno.Busy"/> where a kernel driver holds the address.</summary>
    public Errno Select(int address)
    {
        Errno error = address == _selected ? Errno.None : file.Control((uint)I2cRequest.Address, address);
        _selected = error == Errno.None ? address : -1;
        return error;
    }

    public Errno Write(int address, ReadOnlySpan<byte> message)
    {
        Span<byte> data = stackalloc byte[LongestBlock + 2];
        if (message.Length <= 2)
        {
            data[0] = message[^1];
            SmbusKind kind = message.Length == 1 ? SmbusKind.Byte : SmbusKind.ByteData;
            return Run(address, reads: false, message[0], kind, data);
        }

        data[0] = (byte)(message.Length - 1);
        message[1..].CopyTo(data[1..]);
        return Run(address, reads: false, message[0], SmbusKind.I2cBlock, data);
    }

    /// <summary>Reads consecutive 8-bit registers, one transaction each.</summary>
    public Errno Read(int address, byte first, Span<byte> values)
    {
        Span<byte> data = stackalloc byte[LongestBlock + 2];
        Errno error = Errno.None;
        for (int index = 0; index < values.Length && error == Errno.None; index++)
        {
            error = Run(address, reads: true, (byte)(first + index), SmbusKind.ByteData, data);
            values[index] = data[0];
        }

        return error;
    }

    /// <summary>Sends the bare address.</summary>
    public Errno WriteNothing(int address) =>
        (functions & WritesNothing) != 0 ? Run(address, reads: false, 0, SmbusKind.Quick, []) : Errno.NotSupported;

    /// <summary>Reads one byte with no command before it, and drops it.</summary>
    public Errno ReadAnything(int address) =>
        Run(address, reads: true, 0, SmbusKind.Byte, stackalloc byte[LongestBlock + 2]);

    private Errno Run(int address, bool reads, byte command, SmbusKind kind, Span<byte> data)
    {
        if (Select(address) is not Errno.None and var error)
        {
            return error;
        }

        fixed (byte* pointer = data)
        {
            var request = new SmbusRequest(reads ? (byte)1 : (byte)0, command, kind, (nint)pointer);
            return file.Control((uint)I2cRequest.Smbus, ref request);
        }
    }
}
