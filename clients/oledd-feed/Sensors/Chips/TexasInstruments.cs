using System.Buffers.Binary;
using System.Device.I2c;
using Iot.Device.Adc;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>
/// The INA219. Current and power are worked out from its two voltages, so they need no calibration register. The chip
/// loses that with its power, and a UPS board's own script may have set it.
/// </summary>
internal static class TexasInstruments
{
    private const byte Configuration = 0x00;
    private const int AtPowerOn = 0x399F;
    private const int UnusedBit = 0x4000;
    private const int Continuous = 0x0007;

    // 32 V and ±320 mV, each the mean of 128 samples. A single sample would catch the spikes of a computer's current.
    private const int Averaging = 0x3FFF;
    private const int AveragingMilliseconds = 160;

    // What the 16 bits of the shunt's register and the 13 of the bus's span.
    private const double ShuntSpanVolts = 0.65536;
    private const double BusSpanVolts = 32.768;

    // The ranges are 40 mV, doubled for each step of the gain's two bits, and 16 V, doubled by one bit.
    private const int GainShift = 11;
    private const int BusRangeShift = 13;
    private const double LeastShuntRange = 0.04;
    private const double LeastBusRange = 16;
    private const double HalfShuntStep = 5e-6;
    private const double HalfBusStep = 0.002;

    public static Reading Read(I2cDevice chip, SensorSettings sensor)
    {
        // This fails on an SMBus adapter, which would give the first bytes of two registers in place of one register.
        chip.Read(stackalloc byte[2]);

        using var registers = new Registers(chip);
        using var ina219 = new Ina219(registers);
        int configuration = Configure(registers);

        // The binding takes the shunt's register as unsigned and the bus's as signed. It is the other way round.
        double shunt = ina219.ReadShuntVoltage().Volts;
        shunt -= shunt >= ShuntSpanVolts / 2 ? ShuntSpanVolts : 0;
        double bus = ina219.ReadBusVoltage().Volts;
        bus += bus < 0 ? BusSpanVolts : 0;

        // Beyond its range the chip gives the range's end, which tells nothing but the sign.
        double shuntRange = LeastShuntRange * (1 << (configuration >> GainShift & 3));
        double busRange = LeastBusRange * (1 << (configuration >> BusRangeShift & 1));
        double current = (sensor.IsReversed ? -shunt : shunt) / sensor.ShuntOhms;
        var reading = new Reading();
        if (bus < busRange - HalfBusStep)
        {
            reading[Quantity.Voltage] = bus;
            sensor.Battery?.Judge(reading, current);
        }
        else
        {
            reading.Remarks.Add($"the voltage is left out while it is beyond the chip's range of {busRange} V");
        }

        if (Math.Abs(shunt) < shuntRange - HalfShuntStep)
        {
            reading[Quantity.Current] = current;
        }
        else
        {
            double amperes = shuntRange / sensor.ShuntOhms;
            reading.Remarks.Add($"the current is left out while it is beyond the chip's range of {amperes:0.###} A");
        }

        if (reading.ContainsKey(Quantity.Voltage) && reading.ContainsKey(Quantity.Current))
        {
            reading[Quantity.Power] = Math.Abs(bus * current);
        }

        return reading;
    }

    /// <summary>Keeps another program's settings, as long as the chip measures. Returns those in force.</summary>
    private static int Configure(Registers registers)
    {
        int found = ReadConfiguration(registers);
        if ((found & UnusedBit) != 0)
        {
            throw new IOException("the chip is no INA219: it may be an INA226, whose registers differ");
        }

        if (found != AtPowerOn && (found & Continuous) == Continuous)
        {
            return found;
        }

        // The binding's setter for the shunt's averaging writes to the wrong bits.
        registers.Write([Configuration, Averaging >> 8, Averaging & 0xFF]);
        Thread.Sleep(AveragingMilliseconds);
        if ((ReadConfiguration(registers) & Continuous) != Continuous)
        {
            throw new IOException("the chip does not keep its settings: check the wiring and the model");
        }

        return Averaging;
    }

    private static int ReadConfiguration(Registers registers) =>
        BinaryPrimitives.ReadUInt16BigEndian(registers.Get(Configuration, 2));
}
