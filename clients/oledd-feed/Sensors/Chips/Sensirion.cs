using System.Buffers.Binary;
using System.Device.I2c;
using Iot.Device.Sht3x;
using Iot.Device.Sht4x;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>The SHT3x and the SHT4x.</summary>
internal static class Sensirion
{
    private const byte Sht3xMeasure = 0x24;
    private const int Sht3xMilliseconds = 16;
    private const int Sht3xBreakMilliseconds = 1;

    private static ReadOnlySpan<byte> Sht3xBreak => [0x30, 0x93];

    public static Reading ReadSht3x(I2cDevice chip)
    {
        // Another program may have left it measuring periodically, and then it refuses the binding's reset.
        chip.Write(Sht3xBreak);
        Thread.Sleep(Sht3xBreakMilliseconds);

        // The binding gives 0 °C and 0 % if a checksum is wrong.
        var measurement = new OneMeasurement(chip, Sht3xMeasure, FetchSht3x);
        using var sht3x = new Sht3x(measurement);
        double humidity = sht3x.Humidity.Percent;

        // It also rounds to 0.1 °C, after which noise could not be told from a change.
        double temperature = -45 + 175.0 * BinaryPrimitives.ReadUInt16BigEndian(measurement.Result) / ushort.MaxValue;
        return new Reading { [Quantity.Temperature] = temperature, [Quantity.Humidity] = humidity };
    }

    public static Reading ReadSht4x(I2cDevice chip)
    {
        // Disposing of the binding would close the caller's device.
        if (new Sht4x(chip).ReadHumidityAndTemperature() is not ({ } humidity, { } temperature))
        {
            throw Checksum.Mismatch();
        }

        return new Reading
        {
            [Quantity.Temperature] = temperature.DegreesCelsius,
            [Quantity.Humidity] = humidity.Percent,
        };
    }

    private static byte[] FetchSht3x(I2cDevice chip)
    {
        Thread.Sleep(Sht3xMilliseconds);
        var result = new byte[6];
        chip.Read(result);
        Checksum.Verify(result.AsSpan(..3));
        Checksum.Verify(result.AsSpan(3..));
        return result;
    }
}
