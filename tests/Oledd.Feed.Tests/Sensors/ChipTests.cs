using Oledd.Feed.Sensors;
using Oledd.Feed.Tests.Sensors.Chips;
using static Oledd.Feed.Sensors.Quantity;

namespace Oledd.Feed.Tests.Sensors;

public class ChipTests
{
    [Theory]
    [InlineData("bmp280", BoschChip.Bmp280)]
    [InlineData("bme280", BoschChip.Bme280)]
    public void Bosch_chips_give_the_worked_example_also_after_losing_power(string model, byte id)
    {
        var chip = new BoschChip(id);
        Reading first = Read(model, chip);
        chip.LosePower();

        Assert.Equal(25.08, first[Temperature], 2);
        Assert.Equal(1006.5327, first[Pressure], 4);
        Assert.Equal(first, Read(model, chip));
        Assert.Equal(2, chip.Measurements);
    }

    /// <summary>The datasheet has no example. These results are those of the integer code in Bosch's driver.</summary>
    [Theory]
    [InlineData(0, 315, 50, 30, 30000, 519888, 25.08, 54.285)]
    [InlineData(9, 315, -50, -30, 30000, 400000, -12.63, 54.756)]
    [InlineData(0, -20, 50, 30, 9000, 680000, 74.96, 58.202)]
    [InlineData(255, 315, 50, 127, 30000, 400000, -12.63, 49.361)]
    public void A_BME280_agrees_with_its_makers_driver(
        int h3, int h4, int h5, int h6, int rawHumidity, int rawTemperature, double temperature, double humidity)
    {
        var chip = new BoschChip
        {
            Trims = (75, 362, h3, h4, h5, h6),
            RawHumidity = rawHumidity,
            RawTemperature = rawTemperature,
        };
        Reading reading = Read("bme280", chip);

        Assert.Equal(temperature, reading[Temperature], tolerance: 0.02);
        Assert.Equal(humidity, reading[Humidity], tolerance: 0.02);
    }

    [Fact]
    public void A_Bosch_chip_is_given_time_to_start_but_not_for_ever()
    {
        Assert.Equal(25.08, Read("bme280", new BoschChip { PollsToStart = 5 })[Temperature], 2);
        Assert.Contains("does not finish starting", Fault("bme280", new BoschChip { PollsToStart = int.MaxValue }));
    }

    [Fact]
    public void A_Bosch_chip_whose_trims_read_as_zeros_is_a_fault()
    {
        var chip = new BoschChip();
        chip.ClearTrims();

        Assert.Contains("impossible pressure", Fault("bme280", chip));
    }

    [Fact]
    public void A_BME280_that_loses_power_at_any_moment_gives_no_wrong_value()
    {
        int transfers = 0;
        Reading right = Read("bme280", new BoschChip { BeforeTransfer = () => transfers++ });
        int refused = 0;
        for (int moment = 0; moment < transfers; moment++)
        {
            var chip = new BoschChip();
            int left = moment;
            chip.BeforeTransfer = () =>
            {
                if (left-- == 0)
                {
                    chip.LosePower();
                }
            };
            try
            {
                Assert.Equal(right, Read("bme280", chip));
            }
            catch (IOException fault) when (fault.Message.Contains("restarted"))
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, transfers - 1);
    }

    [Fact]
    public void Another_Bosch_chip_is_named_by_its_ID() =>
        Assert.Contains("ID is 0x61", Fault("bme280", new BoschChip(0x61)));

    [Theory]
    [InlineData("sht3x", 74.6)]
    [InlineData("sht4x", 87.2)]
    public void Sensirion_chips_take_the_checksum_example_in_one_measurement(string model, double humidity)
    {
        var chip = new SensirionChip(model == "sht4x");
        Reading reading = Read(model, chip);

        Assert.Equal(85.52, reading[Temperature], 2);
        Assert.Equal(humidity, reading[Humidity], 1);
        Assert.Equal(1, chip.Measurements);
    }

    [Theory]
    [InlineData("sht3x", 0x0000, -45, 0)]
    [InlineData("sht3x", 0x6666, 25, 40)]
    [InlineData("sht3x", 0xFFFF, 130, 100)]
    [InlineData("sht4x", 0x0000, -45, 0)]
    [InlineData("sht4x", 0x6666, 25, 44)]
    [InlineData("sht4x", 0xFFFF, 130, 100)]
    public void Sensirion_chips_follow_their_formulas(string model, int ticks, double temperature, double humidity)
    {
        var chip = new SensirionChip(model == "sht4x");
        chip.Sense(ticks, ticks);
        Reading reading = Read(model, chip);

        Assert.Equal(temperature, reading[Temperature], 3);
        Assert.Equal(humidity, reading[Humidity], 3);
    }

    [Fact]
    public void An_SHT3x_that_was_left_measuring_is_stopped_and_read() =>
        Assert.Equal(85.52, Read("sht3x", new SensirionChip(isSht4x: false) { IsPeriodic = true })[Temperature], 2);

    [Theory]
    [InlineData("sht3x", 0)]
    [InlineData("sht3x", 4)]
    [InlineData("sht4x", 0)]
    [InlineData("sht4x", 4)]
    public void A_spoiled_byte_from_a_Sensirion_chip_is_a_fault(string model, int index)
    {
        var chip = new SensirionChip(model == "sht4x");
        chip.Result[index] ^= 0x40;

        Assert.Contains("checksum", Fault(model, chip));
    }

    [Theory]
    [InlineData(0x80000, 0x60000, 80, 50, 25)]
    [InlineData(0xC0001, 0x1FFFF, 150, 75, -25)]
    public void An_AHT20_follows_its_formulas_in_one_measurement(
        int rawHumidity, int rawTemperature, int milliseconds, double humidity, double temperature)
    {
        var chip = new Aht20Chip(rawHumidity, rawTemperature) { MeasuringMilliseconds = milliseconds };
        Reading reading = Read("aht20", chip);

        Assert.Equal(humidity, reading[Humidity], 3);
        Assert.Equal(temperature, reading[Temperature], 3);
        Assert.Equal(1, chip.Measurements);
    }

    [Fact]
    public void An_AHT20_that_is_stuck_spoiled_or_uncalibrated_is_a_fault()
    {
        Assert.Contains("stays busy", Fault("aht20", new Aht20Chip(1, 1) { MeasuringMilliseconds = double.MaxValue }));
        Assert.Contains("checksum", Fault("aht20", new Aht20Chip(1, 1) { FlipsABit = true }));
        Assert.Contains("calibration", Fault("aht20", new Aht20Chip(1, 1) { CanCalibrate = false }));
    }

    [Theory]
    [InlineData(0x07D0, 0x5D98, 0.002, false, 11.98, 10, 119.8)] // The datasheet's example.
    [InlineData(0x8301, 0x5D9A, 0.1, false, 11.98, -3.1999, 38.334802)] // With the flag "conversion ready".
    [InlineData(0xFFFF, 0x2000, 0.01, false, 4.096, -0.001, 0.004096)]
    [InlineData(0x7CFF, 0x8000, 0.1, false, 16.384, 3.1999, 52.4271616)]
    [InlineData(0x03E8, 0xCB23, 0.01, true, 26, -1, 26)]
    public void An_INA219_has_a_signed_current_and_an_unsigned_voltage(
        int shunt, int bus, double ohms, bool reversed, double volts, double amperes, double watts)
    {
        Reading reading = Read("ina219", new Ina219Chip(shunt, bus), ohms, reversed);

        Assert.Equal(volts, reading[Voltage], 6);
        Assert.Equal(amperes, reading[Current], 6);
        Assert.Equal(watts, reading[Power], 6);
    }

    [Theory]
    [InlineData(Ina219Chip.AtPowerOn, 0x3FFF)]
    [InlineData(0x3998, 0x3FFF)] // Powered down.
    [InlineData(0x0EEF, 0x0EEF)] // 16 V, ±80 mV and 32 samples, by another program.
    public void An_INA219_is_set_up_unless_another_program_runs_it(int before, int after)
    {
        var chip = new Ina219Chip(0x07D0, 0x5D98) { Configuration = before };

        Assert.Equal(0.2, Read("ina219", chip)[Current], 6);
        Assert.Equal(after, chip.Configuration);
    }

    [Fact]
    public void An_INA219_is_read_rightly_while_another_program_reads_it_too()
    {
        var chip = new Ina219Chip(0x07D0, 0x5D98) { Configuration = 0x0EEF };
        chip.BeforeTransfer = () => chip.Register = 4;
        Reading reading = Read("ina219", chip);

        Assert.Equal(11.98, reading[Voltage], 6);
        Assert.Equal(0.2, reading[Current], 6);
        Assert.Equal(0x0EEF, chip.Configuration);
    }

    [Fact]
    public void An_INA226_or_a_bus_that_reads_zeros_is_not_taken_for_an_INA219()
    {
        var stuck = new Ina219Chip(0, 0);
        stuck.BeforeTransfer = () => stuck.Configuration = 0;

        Assert.Contains("does not keep its settings", Fault("ina219", stuck));
        Assert.Contains("INA226", Fault("ina219", new Ina219Chip(0, 0) { Configuration = 0x4127 }));
    }

    [Theory]
    [InlineData(0b1000_0011_1001_0000, 28067)]
    [InlineData(0b0000_0001_0001_0000, 227)]
    public void A_BH1750_gives_the_worked_examples_at_its_first_reading(int counts, int lux) =>
        Assert.Equal(lux, Read("bh1750", new Bh1750Chip(counts))[Light], 0);

    private static Reading Read(string name, ModelChip chip, double ohms = 0.1, bool reversed = false)
    {
        SensorModel model = SensorModel.Find(name)!;
        var settings = new SensorSettings(name, model, 0) { ShuntOhms = ohms, IsReversed = reversed };
        Reading reading = model.Read(chip, settings);
        Assert.Equal(model.Quantities.ToHashSet(), reading.Keys.ToHashSet());
        return reading;
    }

    private static string Fault(string name, ModelChip chip) =>
        Assert.Throws<IOException>(() => Read(name, chip)).Message;
}
