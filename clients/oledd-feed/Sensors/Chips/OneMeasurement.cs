using System.Device.I2c;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>
/// Stands between a chip and a binding that fetches results carelessly. Once the binding has sent the command to
/// measure, <paramref name="fetch"/> waits for the result and checks it. From then on the chip is left alone, and
/// each of the binding's reads gets that result.
/// </summary>
internal sealed class OneMeasurement(I2cDevice chip, byte command, Func<I2cDevice, byte[]> fetch) : I2cDevice
{
    public byte[]? Result { get; private set; }

    public override I2cConnectionSettings ConnectionSettings => chip.ConnectionSettings;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Result is null)
        {
            chip.Write(buffer);
            Result = buffer[0] == command ? fetch(chip) : null;
        }
    }

    public override void Read(Span<byte> buffer)
    {
        if (Result is null)
        {
            chip.Read(buffer);
        }
        else
        {
            Result.AsSpan(0, buffer.Length).CopyTo(buffer);
        }
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }
}
