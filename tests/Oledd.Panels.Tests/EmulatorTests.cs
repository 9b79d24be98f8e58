using Oledd.Graphics;
using Oledd.Panels.Emulation;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

/// <summary>The other tests rely on the emulator's checks, so these show that the checks can fail.</summary>
public class EmulatorTests
{
    [Theory]
    [InlineData("sh1106-128x64", "008D14", "opcode 8D is not in the SH1106's table")]
    [InlineData("ssd1306-128x64", "00AD", "opcode AD is not in the SSD1306's table")]
    [InlineData("ssd1306-128x64", "00B0", "page addressing used outside page mode")]
    [InlineData("ssd1306-128x64", "00200221007F", "a window set in page mode")]
    [InlineData("ssd1306-128x64", "802F4000", "RAM written while scrolling")]
    [InlineData("ssd1306-128x64", "80814000", "data sent in the middle of a command")]
    [InlineData("ssd1306-128x64", "01E3", "an invalid I2C control byte")]
    [InlineData("ssd1306-128x64", "00AE8D108D14AF", "display on less than 100 ms after VCC and the pump")]
    [InlineData("gdon0096pgw", "008100", "contrast 00")]
    [InlineData("gdon0096pgw", "008D15", "the pump set to a voltage that the glass is not rated for")]
    [InlineData("x050-8848tswyg02", "00AD8B", "the DC-DC converter set while the display is on")]
    [InlineData("x050-8848tswyg02", "0030", "the pump set to 10 V")]
    [InlineData("x050-8848tswyg02", "800F8017400000", "data written past the end of a page")]
    [InlineData("ssd1327-128x128", "00E3", "opcode E3 is not in the SSD1327's table")]
    [InlineData("ssd1327-128x128", "00150040", "a window set outside RAM")]
    [InlineData("ssd1322-256x64", "00C1A9", "an opcode sent in place of an argument")]
    [InlineData("ssd1322-256x64", "80A94000", "data that follows neither an opcode with arguments nor 5C")]
    [InlineData("sh1122-256x64", "800F8017400000", "data written past the end of a page")]
    public void A_wrong_command_is_a_violation_and_a_lasting_fault(string model, string message, string violation)
    {
        using var bench = new Bench(Wiring.Of(model, BusKind.Virtual));
        bench.Reach(PowerGoal.On);

        Assert.Throws<IOException>(() => Write(bench, message));
        Assert.Equal([violation], bench.Panel.Violations);
        bench.Run(TimeSpan.FromSeconds(10));
        Assert.EndsWith(violation, bench.Status.Fault);
    }

    [Theory]
    [InlineData(PowerGoal.On, "GPIO22", 0, "VDD removed while the display is on")]
    [InlineData(PowerGoal.On, "GPIO23", 0, "VCC switched while the display is on")]
    [InlineData(PowerGoal.Asleep, "GPIO22", 0, "a line high while VDD is off")]
    [InlineData(PowerGoal.Off, "GPIO23", 1, "VCC applied without VDD")]
    [InlineData(PowerGoal.Off, "GPIO25", 1, "a line high while VDD is off")]
    public void A_power_step_out_of_order_is_a_violation(PowerGoal goal, string pin, int level, string violation)
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        bench.Reach(PowerGoal.On).Reach(goal);

        Assert.Throws<IOException>(() => new EmulatedLines(bench.Panel, [Wiring.Pin(pin)]).Write(level));
        Assert.Equal(violation, bench.Panel.Violations[0]);
    }

    [Theory]
    [InlineData("00AE", 1000, "VBAT removed while the pump is on")]
    [InlineData("00AE8D10", 99, "VBAT removed too soon after the pump")]
    public void VBAT_must_outlast_the_pump(string message, int milliseconds, string violation)
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        Write(bench.Reach(PowerGoal.On), message);
        bench.Time.Advance(TimeSpan.FromMilliseconds(milliseconds));

        Assert.Throws<IOException>(() => new EmulatedLines(bench.Panel, [Wiring.Pin("GPIO23")]).Write(0));
        Assert.Equal([violation], bench.Panel.Violations);
    }

    [Fact]
    public void A_grey_chip_takes_no_command_for_300_ms()
    {
        using var bench = new Bench(Wiring.Of("ssd1327-96x96").WithRails(0b010));
        new EmulatedLines(bench.Panel, [Wiring.Pin("GPIO22")]).Write(1);
        bench.Time.Advance(TimeSpan.FromMilliseconds(299));

        Assert.Throws<IOException>(() => Write(bench, "00AE"));
        Assert.Equal(["a command under 300 ms after VDD"], bench.Panel.Violations);
    }

    [Fact]
    public void Lighting_RAM_that_was_never_written_is_a_violation()
    {
        using var bench = new Bench(Wiring.Of("ssd1309-128x64"));

        Assert.Throws<IOException>(() => Write(bench, "00AF"));
        Assert.Equal(["display on before all of RAM was written"], bench.Panel.Violations);
    }

    [Theory]
    [InlineData("E3", "###.\n#...\n##..\n#...")]
    [InlineData("A0", "###.\n#...\n##..\n#...")]
    [InlineData("A7", "...#\n.###\n..##\n.###")]
    [InlineData("A5", "####\n####\n####\n####")]
    [InlineData("41", "#...\n##..\n#...\n....")]
    [InlineData("D33F", "....\n###.\n#...\n##..")]
    [InlineData("D601", "###.\n###.\n#...\n#...")]
    [InlineData("C0", "....\n....\n....\n....")]
    public void The_glass_follows_the_registers(string commands, string expected)
    {
        using var bench = new Bench(Wiring.Of());
        bench.Reach(PowerGoal.On).Picture.Draw(Pictures.Parse("###\n#..\n##.\n#.."), 0, 0);
        bench.Show(bench.Picture);
        Write(bench, "00" + commands);

        var corner = new Bitmap(4, 4);
        corner.Draw(bench.Output.ReadVirtualGlass()!, 0, 0);
        Assert.Equal(expected, corner.ToRows());
    }

    private static void Write(Bench bench, string hex) =>
        new EmulatedI2c(bench.Panel).TryWrite(0x3C, Convert.FromHexString(hex));
}
