using Oledd.Control.Kernel;
using Oledd.Devices.I2c;
using Oledd.Panels.Emulation;

namespace Oledd.Control.Run.Bus;

/// <summary>
/// One open /dev/i2c-N, with the limits and errors of Linux's i2c-dev. The panel's addresses lead to the emulator, and
/// all others to the real bus. Results are the kernel's: a count, or an error number negated.
/// </summary>
internal sealed class I2cDev(int bus, ForgivingPanel panel, int[] addresses) : IDisposable
{
    public const int LongestMessage = 8192;

    private const int MostMessages = 42;

    // I2C_FUNC_I2C and I2C_FUNC_SMBUS_EMUL.
    private const long Functions = 0x0EFF0009;

    private readonly RealBus _real = new(bus);
    private int _address;
    private bool _hasTenBits;

    private bool IsAtPanel => IsPanel(_address, _hasTenBits);

    /// <summary>Each segment is a transfer of its own. The first that fails or falls short is the last.</summary>
    public long ReadOrWrite(Call call)
    {
        long total = 0;
        foreach ((long address, ulong length) in Segments.Of(call))
        {
            long count = Move(call, address, (int)Math.Min(length, LongestMessage));
            if (count < 0)
            {
                return total > 0 ? total : count;
            }

            total += count;
            if ((ulong)count < length)
            {
                break;
            }
        }

        return total;
    }

    public long Write(ReadOnlySpan<byte> message)
    {
        if (!IsAtPanel)
        {
            return _real.Write(message);
        }

        panel.Write(message);
        return message.Length;
    }

    /// <summary>An unknown request is left to the kernel, which refuses it.</summary>
    public long? Ioctl(Call call)
    {
        var request = (I2cRequest)call.Int(1);
        switch (request)
        {
            case I2cRequest.Address or I2cRequest.ForcedAddress:
                return SetAddress(request, call[2]);
            case I2cRequest.TenBits:
                _hasTenBits = call[2] != 0;
                return _real.Set(request, call[2]);
            case I2cRequest.Retries or I2cRequest.Timeout or I2cRequest.ErrorChecking:
                return _real.Set(request, call[2]);
            case I2cRequest.Functions:
                byte[] functions = BitConverter.GetBytes(Functions | _real.Functions());
                call.Write(call[2], functions.AsSpan(0, call.Abi.PointerSize));
                return 0;
            case I2cRequest.Transfer:
                return Transfer(call);
            case I2cRequest.Smbus:
                var transaction = new SmbusTransaction(call);
                return transaction.Finish(IsAtPanel ? transaction.SendTo(panel) : _real.Send(transaction));
            default:
                return null;
        }
    }

    public void Dispose() => _real.Dispose();

    private static I2cMessage[] ReadMessages(Call call)
    {
        // struct i2c_rdwr_ioctl_data, which points to an array of struct i2c_msg.
        int pointerSize = call.Abi.PointerSize;
        byte[] header = call.Read(call[2], pointerSize + sizeof(int));
        int count = BitConverter.ToInt32(header, pointerSize);
        if (count is < 1 or > MostMessages || call.PointerIn(header) == 0)
        {
            throw new CallException(Errno.Invalid);
        }

        int size = 8 + pointerSize;
        return [.. call.Read(call.PointerIn(header), count * size).Chunk(size).Select(ReadMessage)];

        I2cMessage ReadMessage(byte[] entry)
        {
            int length = BitConverter.ToUInt16(entry, 4);
            long buffer = call.PointerIn(entry.AsSpan(8));
            byte[] bytes =
                length <= LongestMessage ? call.Read(buffer, length) : throw new CallException(Errno.Invalid);
            return new I2cMessage(BitConverter.ToUInt16(entry, 0), BitConverter.ToUInt16(entry, 2), bytes, buffer);
        }
    }

    private long Move(Call call, long address, int length)
    {
        try
        {
            return call.Kind >= CallKind.Write ? Write(call.Read(address, length)) : Read(call, address, length);
        }
        catch (CallException failure)
        {
            return -(int)failure.Error;
        }
    }

    private long Read(Call call, long address, int length)
    {
        var bytes = new byte[length];
        Array.Fill(bytes, panel.Status);
        long count = IsAtPanel ? bytes.Length : _real.Read(bytes);
        call.Write(address, bytes.AsSpan(0, (int)Math.Max(count, 0)));
        return count;
    }

    private bool IsPanel(int address, bool hasTenBits) => !hasTenBits && addresses.Contains(address);

    private long SetAddress(I2cRequest request, long address)
    {
        if (address < 0 || address > (_hasTenBits ? 0x3FF : 0x7F))
        {
            throw new CallException(Errno.Invalid);
        }

        long result = IsPanel((int)address, _hasTenBits) ? 0 : _real.Set(request, address);
        _address = result == 0 ? (int)address : _address;
        return result;
    }

    private long Transfer(Call call)
    {
        I2cMessage[] messages = ReadMessages(call);
        ILookup<bool, I2cMessage> forPanel = messages.ToLookup(message => IsPanel(message.Address, message.HasTenBits));
        if (forPanel[false].Any() && _real.Transfer([.. forPanel[false]]) is < 0 and long error)
        {
            return error;
        }

        foreach (I2cMessage message in forPanel[true])
        {
            if (message.IsRead)
            {
                Array.Fill(message.Bytes, panel.Status);
            }
            else
            {
                panel.Write(message.Bytes);
            }
        }

        foreach (I2cMessage message in messages.Where(message => message.IsRead))
        {
            call.Write(message.Buffer, message.Bytes);
        }

        return messages.Length;
    }
}

/// <param name="Buffer">Where the program has the bytes.</param>
internal sealed record I2cMessage(ushort Address, ushort Flags, byte[] Bytes, long Buffer)
{
    public bool IsRead => (Flags & 0x01) != 0;

    public bool HasTenBits => (Flags & 0x10) != 0;
}
