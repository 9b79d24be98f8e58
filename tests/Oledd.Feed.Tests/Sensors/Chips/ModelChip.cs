using System.Device.I2c;
using System.Diagnostics;

namespace Oledd.Feed.Tests.Sensors.Chips;

/// <summary>
/// A chip as its datasheet describes it. Each operation takes the longest time that is allowed. That is real time,
/// since the bindings sleep, but a slow machine only ever waits longer than it must.
/// </summary>
internal abstract class ModelChip : I2cDevice
{
    private long _busySince;
    private double _busyMilliseconds;

    public bool IsPlugged { get; set; } = true;

    public int Measurements { get; protected set; }

    /// <summary>Runs before each transfer.</summary>
    public Action? BeforeTransfer { get; set; }

    public override I2cConnectionSettings ConnectionSettings => new(1, 0);

    protected bool IsBusy => Stopwatch.GetElapsedTime(_busySince).TotalMilliseconds < _busyMilliseconds;

    protected abstract bool Acknowledges { get; }

    public sealed override void Write(ReadOnlySpan<byte> buffer)
    {
        Address();
        Receive(buffer.ToArray());
    }

    public sealed override void Read(Span<byte> buffer)
    {
        Address();
        Send().AsSpan(0, buffer.Length).CopyTo(buffer);
    }

    public sealed override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Address();
        Receive(writeBuffer.ToArray());
        Send().AsSpan(0, readBuffer.Length).CopyTo(readBuffer);
    }

    /// <summary>Appends the remainder of dividing by x^8 + x^5 + x^4 + 1, with the first byte inverted.</summary>
    protected static byte[] WithCrc(params byte[] data)
    {
        ulong rest = data.Skip(1).Aggregate(data[0] ^ 0xFFUL, (bits, next) => bits << 8 | next) << 8;
        for (int shift = 8 * data.Length - 1; shift >= 0; shift--)
        {
            rest ^= (rest >> (shift + 8)) * (0x131UL << shift);
        }

        return [.. data, (byte)rest];
    }

    protected static InvalidOperationException Unknown(byte[] message) =>
        new($"The datasheet has no command {Convert.ToHexString(message)}.");

    protected void BeBusy(double milliseconds) =>
        (_busySince, _busyMilliseconds) = (Stopwatch.GetTimestamp(), milliseconds);

    protected abstract void Receive(byte[] message);

    /// <summary>All that a read could get.</summary>
    protected abstract byte[] Send();

    private void Address()
    {
        BeforeTransfer?.Invoke();
        if (!IsPlugged || !Acknowledges)
        {
            throw new IOException("nothing answers");
        }
    }
}
