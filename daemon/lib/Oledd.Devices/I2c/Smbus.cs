using System.Runtime.InteropServices;
using Oledd.Base.Native;

namespace Oledd.Devices.I2c;

/// <summary>SMBus transactions. With the control byte as their command, they match plain I2C on the wire.</summary>
public sealed unsafe class Smbus(DeviceFile file, nuint functions)
{
    private const uint SelectAddress = 0x0703;
    private const uint Transact = 0x0720;
    private const nuint WritesNothing = 0x00010000;
    private const nuint WritesI2cBlocks = 0x08000000;
    private const int LongestBlock = 32;

    private int _selected = -1;

    private enum Kind : uint
    {
        Quick = 0,
        Byte = 1,
        ByteData = 2,
        I2cBlock = 8,
    }

    public int LongestMessage => (functions & WritesI2cBlocks) != 0 ? 1 + LongestBlock : 2;

    /// <summary>Fails with <see cref="Errno.Busy"/> where a kernel driver holds the address.</summary>
    public Errno Select(int address)
    {
        Errno error = address == _selected ? Errno.None : file.Control(SelectAddress, address);
        _selected = error == Errno.None ? address : -1;
        return error;
    }

    public Errno Write(int address, ReadOnlySpan<byte> message)
    {
        Span<byte> data = stackalloc byte[LongestBlock + 2];
        if (message.Length <= 2)
        {
            data[0] = message[^1];
            return Run(address, reads: false, message[0], message.Length == 1 ? Kind.Byte : Kind.ByteData, data);
        }

        data[0] = (byte)(message.Length - 1);
        message[1..].CopyTo(data[1..]);
        return Run(address, reads: false, message[0], Kind.I2cBlock, data);
    }

    public Errno Read(int address, byte command, out byte value)
    {
        Span<byte> data = stackalloc byte[LongestBlock + 2];
        Errno error = Run(address, reads: true, command, Kind.ByteData, data);
        value = data[0];
        return error;
    }

    /// <summary>Sends the bare address.</summary>
    public Errno WriteNothing(int address) =>
        (functions & WritesNothing) != 0 ? Run(address, reads: false, 0, Kind.Quick, []) : Errno.NotSupported;

    /// <summary>Reads one byte with no command before it, and drops it.</summary>
    public Errno ReadAnything(int address) =>
        Run(address, reads: true, 0, Kind.Byte, stackalloc byte[LongestBlock + 2]);

    private Errno Run(int address, bool reads, byte command, Kind kind, Span<byte> data)
    {
        if (Select(address) is not Errno.None and var error)
        {
            return error;
        }

        fixed (byte* pointer = data)
        {
            var transaction = new Transaction(reads ? (byte)1 : (byte)0, command, kind, (nint)pointer);
            return file.Control(Transact, ref transaction);
        }
    }

    /// <summary><c>struct i2c_smbus_ioctl_data</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Transaction(byte Reads, byte Command, Kind Kind, nint Data);
}
