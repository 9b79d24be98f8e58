using Oledd.Feed.Sensors;
using Oledd.Feed.Tests.Sensors.Chips;

namespace Oledd.Feed.Tests.Sensors;

/// <summary>What an INA219's two voltages tell of a battery, and what they don't once they are out of range.</summary>
public class UpsTests
{
    // As a board's script leaves the chip: 16 V and ±80 mV.
    private const int Narrowed = 0x0EEF;

    [Theory]
    [InlineData(2, 7.2, -0.5, 50, "discharging")]
    [InlineData(1, 3.9, 1, 75, "charging")]
    [InlineData(3, 12.6, -0.01, 100, "full")]
    [InlineData(3, 10.8, 0.01, 50, "not charging")]
    [InlineData(2, 8.6, 0.2, 100, "charging")]
    [InlineData(2, 5.6, -0.2, 0, "discharging")]
    [InlineData(1, 3.6, -8, 50, "discharging")]
    public void The_voltage_gives_the_charge_and_the_current_the_status(
        int cells, double volts, double amperes, double percent, string status)
    {
        Reading reading = Read(Narrowed, volts, amperes, new Battery(cells, 3, 4.2));

        Assert.Equal(percent, reading[Quantity.Charge], 6);
        Assert.Equal(status, reading.BatteryStatus);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(12.6)]
    public void A_missing_battery_or_a_wrong_count_of_cells_gives_no_charge(double volts)
    {
        Reading reading = Read(Narrowed, volts, -1, new Battery(2, 3, 4.2));

        Assert.DoesNotContain(Quantity.Charge, reading.Keys);
        Assert.Null(reading.BatteryStatus);
        Assert.StartsWith("the voltage does not fit 'cells = 2'", Assert.Single(reading.Remarks));
    }

    [Theory]
    [InlineData(0x06EF, 4)]
    [InlineData(Narrowed, 8)]
    [InlineData(0x16EF, 16)]
    [InlineData(Ina219Chip.AtPowerOn, 32)]
    public void A_current_at_the_end_of_the_range_is_left_out(int configuration, int range)
    {
        foreach (int sign in new[] { 1, -1 })
        {
            double within = sign * (range - 0.001);
            Assert.Equal(within, Read(configuration, 4, within)[Quantity.Current], 6);

            Reading clipped = Read(configuration, 4, sign * range);
            Assert.Equal([Quantity.Voltage], clipped.Keys);
            Assert.EndsWith($"beyond the chip's range of {range} A", Assert.Single(clipped.Remarks));
        }
    }

    [Fact]
    public void So_is_a_voltage_and_with_it_the_charge() =>
        Assert.Equal([Quantity.Current], Read(Narrowed, 16, 1, new Battery(4, 3, 4.2)).Keys);

    /// <summary>The two registers, with a shunt of 0.01 ohm.</summary>
    internal static (int Shunt, int Bus) Registers(double volts, double amperes) =>
        ((int)Math.Round(amperes * 1000), (int)Math.Round(volts / 0.004) << 3);

    private static Reading Read(int configuration, double volts, double amperes, Battery? battery = null)
    {
        SensorModel model = SensorModel.Find("ina219")!;
        var chip = new Ina219Chip(0, 0) { Configuration = configuration, Measured = Registers(volts, amperes) };
        return model.Read(chip, new SensorSettings("ups", model, 0) { ShuntOhms = 0.01, Battery = battery });
    }
}
