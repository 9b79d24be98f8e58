using System.Device.I2c;
using Iot.Device.Bh1750fvi;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>The BH1750.</summary>
internal static class Rohm
{
    // The binding doubles the result of the finer mode 2, where it should halve it.
    private const MeasuringMode Mode = MeasuringMode.OneTimeHighResolutionMode;
    private const int MeasuringMilliseconds = 180;

    public static Reading Read(I2cDevice chip)
    {
        // The binding does not wait for the measurement, so it would give the one before, or 0 lux.
        using var bh1750 = new Bh1750fvi(new OneMeasurement(chip, (byte)Mode, Fetch), Mode);
        return new Reading { [Quantity.Light] = bh1750.Illuminance.Lux };
    }

    private static byte[] Fetch(I2cDevice chip)
    {
        Thread.Sleep(MeasuringMilliseconds);
        var result = new byte[2];
        chip.Read(result);
        return result;
    }
}
