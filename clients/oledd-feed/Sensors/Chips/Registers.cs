using System.Device.I2c;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>
/// Joins a binding's choice of a register and its read into one transfer. Between two transfers another program could
/// choose a different register, and an SMBus adapter has no read without a register.
/// </summary>
internal class Registers(I2cDevice chip) : I2cDevice
{
    private byte _register;

    public override I2cConnectionSettings ConnectionSettings => chip.ConnectionSettings;

    public byte[] Get(byte register, int count)
    {
        var values = new byte[count];
        chip.WriteRead([register], values);
        return values;
    }

    public override void Read(Span<byte> buffer) => WriteRead([_register], buffer);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _register = buffer[0];
        if (buffer.Length > 1)
        {
            chip.Write(buffer);
        }
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
        chip.WriteRead(writeBuffer, readBuffer);
}
