using Microsoft.Win32.SafeHandles;
using Oledd.Control.Kernel;
using Oledd.Devices.I2c;

namespace Oledd.Control.Run.Bus;

/// <summary>
/// The real /dev/i2c-N, opened with the user's rights when it is first needed. Without a node it is a bus on which
/// nothing answers, and without the right to open it, one that refuses each transfer.
/// </summary>
internal sealed unsafe class RealBus(int bus) : IDisposable
{
    private SafeFileHandle? _file;
    private Errno? _opening;

    /// <summary>Null if it cannot be opened. Every call then ends in <see cref="Refusal"/>.</summary>
    private SafeFileHandle? File => _opening is null ? Open() : _file;

    private long Refusal => -(int)(_opening == Errno.NoEntry ? Errno.NoDeviceOrAddress : _opening!.Value);

    public long Set(I2cRequest request, long value) => File is null ? 0 : Ioctl(request, (void*)value);

    public long Functions()
    {
        long functions = 0;
        _ = Ioctl(I2cRequest.Functions, &functions);
        return functions;
    }

    public long Read(Span<byte> bytes) => File is null ? Refusal : Call.OrError(Libc.Read(File, bytes, bytes.Length));

    public long Write(ReadOnlySpan<byte> bytes) =>
        File is null ? Refusal : Call.OrError(Libc.Write(File, bytes, bytes.Length));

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
            byte reads = transaction.IsRead ? (byte)1 : (byte)0;
            var request = new SmbusRequest(reads, transaction.Command, transaction.Kind, (nint)data);
            return Ioctl(I2cRequest.Smbus, &request);
        }
    }

    public void Dispose() => _file?.Dispose();

    private SafeFileHandle? Open()
    {
        _file = Posix.Open(Path.Exists($"/dev/i2c/{bus}") ? $"/dev/i2c/{bus}" : $"/dev/i2c-{bus}", OpenMode.ReadWrite);
        _opening = _file is null ? Posix.LastError : Errno.None;
        return _file;
    }

    private long Ioctl(I2cRequest request, void* argument) =>
        File is null ? Refusal : Call.OrError(Libc.Ioctl(File, (nuint)request, argument));
}
