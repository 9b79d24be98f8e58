using Oledd.Devices.Gpio;
using Oledd.Panels.Settings;

namespace Oledd.Panels.Tests;

public class SettingsTests
{
    private static readonly PanelSettings I2c = Wiring.Of();
    private static readonly PanelSettings Spi = Wiring.Of(bus: BusKind.Spi4);
    private static readonly PanelSettings Parallel = Wiring.Of(bus: BusKind.Parallel8080);

    [Theory]
    [InlineData("GPIO25")]
    [InlineData("!GPIO25")]
    [InlineData("gpiochip0:25")]
    [InlineData("!gpiochip12:0")]
    [InlineData("P9_12")]
    public void A_pin_reads_back_as_it_was_written(string text) => Assert.Equal(text, Wiring.Pin(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("!")]
    [InlineData("25")]
    [InlineData("!!GPIO25")]
    [InlineData("GPIO 25")]
    [InlineData("gpiochip0")]
    [InlineData("gpiochip0:")]
    [InlineData("gpiochip0:-1")]
    [InlineData("gpiochip/../x:1")]
    public void Anything_else_is_no_pin(string text) => Assert.False(Pin.TryParse(text, out _));

    [Fact]
    public void Settings_compare_by_value_with_their_data_pins()
    {
        Assert.Equal(Wiring.Of(), Wiring.Of());
        Assert.NotEqual(I2c, I2c with { DataPins = [.. I2c.DataPins.Reverse()] });
    }

    [Fact]
    public void An_impossible_setting_is_named_with_what_is_possible()
    {
        AssertProblem(Wiring.Of("tso12832-00"), "bus", "possible: spi4");
        AssertProblem(Wiring.Of("ssd1305-128x32", BusKind.Spi3), "bus", "possible: i2c, spi4, 8080, 6800");
        AssertProblem(Wiring.Of("ssd1309-128x64") with { Supply = Supply.Internal }, "supply", "possible: external");
        AssertProblem(Wiring.Of("sh1106-128x64", BusKind.Spi4) with { ClockHz = 8_000_000 }, "clock", "4000000 Hz");
        AssertProblem(Wiring.Of("sh1106-128x64") with { ColumnOffset = 5 }, "column-offset", "possible: 0 to 4");
        AssertProblem(Wiring.Of("sh1107-128x128") with { ColumnOffset = 128 }, "column-offset", "possible: 0 to 127");
        AssertProblem(I2c with { RowOffset = 64 }, "row-offset", "possible: 0 to 63");
        AssertProblem(I2c with { ClockHz = 1_000_000 }, "clock", "400000 Hz");
        AssertProblem(I2c with { MuxAddress = 0x70 }, "mux-channel", "0 to 7");
        AssertProblem(I2c with { MaxTransfer = 1 }, "max-transfer", "2 to 8192");
        AssertProblem(I2c with { Device = "/dev/spidev0.0" }, "device", "/dev/i2c-1");
        AssertProblem(Spi with { DcPin = null }, "dc-pin", "D/C#");
        AssertProblem(Spi with { ResetPin = Wiring.Pin("!GPIO24") }, "dc-pin", "already used by reset-pin");
        AssertProblem(Parallel with { StrobePin = null }, "strobe-pin", "WR#");
        AssertProblem(Parallel with { DataPins = [Wiring.Pin("GPIO5")] }, "data-pins", "eight");
    }

    [Fact]
    public void Keys_that_the_bus_does_not_use_are_ignored()
    {
        Assert.Empty((I2c with { ResetPin = I2c.DcPin, DataPins = [Wiring.Pin("GPIO5")] }).Problems());
        Assert.Empty((Spi with { Address = 0x50, MuxChannel = 9 }).Problems());
        Assert.Empty(new PanelSettings { VddPin = I2c.DcPin, VccPin = I2c.DcPin, ClockHz = 1 }.Problems());
    }

    [Fact]
    public void Two_panels_cannot_be_in_one_place()
    {
        PanelSettings behindMux = I2c with { MuxChannel = 1 };
        PanelSettings otherSelect = Spi with { Device = "/dev/spidev0.1" };

        Assert.Equal(["address"], Conflicts(I2c, I2c with { Device = "/dev/i2c-1" }));
        Assert.Equal(["address"], Conflicts(I2c, behindMux));
        Assert.Equal(["address"], Conflicts(behindMux, behindMux with { MuxAddress = 0x70 }));
        Assert.Equal(["device"], Conflicts(Spi, Spi));
        Assert.Equal(["reset-pin"], Conflicts(Spi.WithRails(1), otherSelect.WithRails(1)));
        Assert.Equal(["dc-pin"], Conflicts(Spi.WithRails(2), otherSelect));
        Assert.Empty(Conflicts(I2c, I2c with { Address = 0x3D }));
        Assert.Empty(Conflicts(behindMux, behindMux with { MuxAddress = 0x71 }));
        Assert.Empty(Conflicts(Spi, otherSelect));
        Assert.Empty(Conflicts(new PanelSettings().WithRails(), new PanelSettings().WithRails()));
    }

    private static string[] Conflicts(PanelSettings first, PanelSettings second) =>
        [.. SettingConflicts.Between(first, second).Select(problem => problem.Key)];

    private static void AssertProblem(PanelSettings settings, string key, string words)
    {
        SettingProblem problem = Assert.Single(settings.Problems());
        Assert.Equal(key, problem.Key);
        Assert.Contains(words, problem.Message);
    }
}
