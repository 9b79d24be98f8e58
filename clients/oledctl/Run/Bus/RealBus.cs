using Oledd.Control.Kernel;
using Oledd.Control.Terminal;

namespace Oledd.Control.Run.Bus;

/// <summary>
/// The real /dev/i2c-N, opened with the user's rights when it is first needed. Without a node it is a bus on which
/// nothing answers, and without the right to open it, one that refuses each transfer.
/// </summary>
internal sealed unsafe class RealBus(int bus) : IDisposable
{
    // Or the error number, negated.
    private int? _descriptor;

    private int Descriptor => _descriptor ??= Open();

    public long Set(I2cRequest request, long value) => Descriptor < 0 ? 0 : Ioctl(request, (void*)value);

    public long Functions()
    {
        long functions = 0;
        _ = Ioctl(I2cRequest.Functions, &functions);
        return functions;
    }

    public long Read(Span<byte> bytes) =>
        Descriptor < 0 ? Descriptor : Native.OrError(Native.Read(Descriptor, bytes, bytes.Length));

    public long Write(ReadOnlySpan<byte> bytes) =>
        Descriptor < 0 ? Descriptor : Native.OrError(Libc.Write(Descriptor, bytes, bytes.Length));

    public long Transfer(I2cMessage[] messages)
    {
        byte[] joined = [.. messages.SelectMany(message => message.Bytes)];
        fixed (byte* start = joined)
        {
            // Each struct i2c_msg is two words: the address, flags and length, and then the buffer.
            long* table = stackalloc long[2 * messages.Length];
            byte* next = start;
            foreach ((int index, I2cMessage message) in messages.Index())
            {
                table[2 * index] = message.Address | (long)message.Flags << 16 | (long)message.Bytes.Length << 32;
                table[2 * index + 1] = (long)next;
                next += message.Bytes.Length;
            }

            long* request = stackalloc long[] { (long)table, messages.Length };
            long result = Ioctl(I2cRequest.Transfer, request);
            foreach ((int index, I2cMessage message) in messages.Index())
            {
                new Span<byte>((byte*)table[2 * index + 1], message.Bytes.Length).CopyTo(message.Bytes);
            }

            return result;
        }
    }

    public long Send(SmbusTransaction transaction)
    {
        fixed (byte* data = transaction.Data)
        {
            long direction = transaction.IsRead ? 1 : 0;
            long header = direction | (long)transaction.Command << 8 | (long)transaction.Kind << 32;
            long* request = stackalloc long[] { header, (long)data };
            return Ioctl(I2cRequest.Smbus, request);
        }
    }

    public void Dispose()
    {
        if (_descriptor is >= 0 and int descriptor)
        {
            _ = Native.Close(descriptor);
        }
    }

    private int Open()
    {
        string path = Path.Exists($"/dev/i2c/{bus}") ? $"/dev/i2c/{bus}" : $"/dev/i2c-{bus}";
        int descriptor = (int)Native.OrError(Native.Open(path, Native.ReadWrite | Native.CloseOnExec));
        return descriptor == -Errno.NoEntry ? -Errno.NoAddress : descriptor;
    }

    private long Ioctl(I2cRequest request, void* argument) =>
        Descriptor < 0 ? Descriptor : Native.OrError(Native.Ioctl(Descriptor, (nuint)request, argument));
}
