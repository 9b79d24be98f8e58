using Oledd.Control.Kernel;
using Oledd.Devices.I2c;
using Oledd.Panels.Emulation;

namespace Oledd.Control.Run.Bus;

/// <summary>The argument of an I2C_SMBUS ioctl, copied from the program.</summary>
internal sealed class SmbusTransaction
{
    private const int LongestBlock = 32;

    private readonly Call _call;
    private readonly long _buffer;

    public SmbusTransaction(Call call)
    {
        // struct i2c_smbus_ioctl_data
        byte[] header = call.Read(call[2], 8 + call.Abi.PointerSize);
        (_call, _buffer) = (call, call.PointerIn(header.AsSpan(8)));
        (IsRead, Command, Kind) = (header[0] == 1, header[1], (SmbusKind)BitConverter.ToUInt32(header, 4));
        if (header[0] > 1 || Kind > SmbusKind.I2cBlock || (_buffer == 0 && DataSize > 0))
        {
            throw new CallException(Errno.Invalid);
        }

        call.Read(_buffer, DataSize).CopyTo(Data, 0);
    }

    public bool IsRead { get; }

    public byte Command { get; }

    public SmbusKind Kind { get; }

    /// <summary>union i2c_smbus_data: a byte, a word, or a length and a block.</summary>
    public byte[] Data { get; } = new byte[LongestBlock + 2];

    private bool HasReply => IsRead || Kind is SmbusKind.Call or SmbusKind.BlockCall;

    private int DataSize => Kind switch
    {
        SmbusKind.Quick => 0,
        SmbusKind.Byte => IsRead ? 1 : 0,
        SmbusKind.ByteData => 1,
        SmbusKind.WordData or SmbusKind.Call => 2,
        _ => Data.Length,
    };

    /// <summary>Carries it out as plain I2C, as Linux does for most adapters.</summary>
    public long SendTo(ForgivingPanel panel)
    {
        if (Kind == SmbusKind.OldI2cBlock && IsRead)
        {
            Data[0] = LongestBlock;
        }

        bool isBlock = DataSize == Data.Length;
        if (Kind == SmbusKind.BlockCall || (Kind == SmbusKind.Block && IsRead))
        {
            // The chip would have to answer with a length.
            throw new CallException(Errno.Protocol);
        }

        if (isBlock && Data[0] > LongestBlock)
        {
            throw new CallException(Errno.Invalid);
        }

        Span<byte> bytes = Kind == SmbusKind.Block ? Data.AsSpan(0, 1 + Data[0])
            : isBlock ? Data.AsSpan(1, Data[0])
            : Data.AsSpan(0, DataSize);
        if (!IsRead || Kind == SmbusKind.Call)
        {
            panel.Write(Kind == SmbusKind.Quick ? [] : [Command, .. bytes]);
        }

        bytes.Fill(panel.Status);
        return 0;
    }

    /// <summary>Copies the reply, if there is one, to the program.</summary>
    public long Finish(long result)
    {
        if (result == 0 && HasReply)
        {
            _call.Write(_buffer, Data.AsSpan(0, DataSize));
        }

        return result;
    }
}
