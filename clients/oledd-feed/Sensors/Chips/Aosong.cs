using System.Device.I2c;
using Iot.Device.Ahtxx;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>The AHT20.</summary>
internal static class Aosong
{
    private const byte Measure = 0xAC;
    private const byte Busy = 0x80;
    private const byte Calibrated = 0x08;
    private const int MeasuringMilliseconds = 80;
    private const int MostWaits = 3;

    public static Reading Read(I2cDevice chip)
    {
        // The binding measures again for each quantity, which warms the chip. It reads no checksum, and it would wait
        // for ever on a chip that stays busy.
        using var aht20 = new Aht20(new OneMeasurement(chip, Measure, Fetch));
        return new Reading
        {
            [Quantity.Temperature] = aht20.GetTemperature().DegreesCelsius,
            [Quantity.Humidity] = aht20.GetHumidity().Percent,
        };
    }

    private static byte[] Fetch(I2cDevice chip)
    {
        // The status, five bytes of data, and the checksum.
        var result = new byte[7];
        for (int waits = 0; waits < MostWaits; waits++)
        {
            Thread.Sleep(MeasuringMilliseconds);
            chip.Read(result);
            if ((result[0] & Busy) == 0)
            {
                Checksum.Verify(result);
                return (result[0] & Calibrated) != 0
                    ? result
                    : throw new IOException("the chip has not loaded its calibration: switch its power off and on");
            }
        }

        throw new IOException("the chip stays busy: check the wiring, or switch its power off and on");
    }
}
