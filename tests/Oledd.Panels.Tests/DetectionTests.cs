using Oledd.Base.Native;

namespace Oledd.Panels.Tests;

public sealed class DetectionTests
{
    [Fact]
    public void The_report_has_a_section_for_each_panel_and_all_else_as_comments()
    {
        string report = new Detection(["a note"], [("/dev/i2c-1", 0x3C), ("/dev/i2c-3", 0x3D)], []).Report();

        Assert.Equal(
            [
                "[panel]", "model = ssd1306-128x64", "bus = i2c", "device = /dev/i2c-1", "address = 0x3c",
                "[panel panel2]", "model = ssd1306-128x64", "bus = i2c", "device = /dev/i2c-3", "address = 0x3d",
            ],
            report.Split('\n').Where(line => line is not ([] or ['#', ..])));
    }

    [Theory]
    [InlineData("bcm2835", "TimedOut", "TimedOut", "the bus is stuck")]
    [InlineData("DesignWare", "TryAgain", "TryAgain", "the bus is stuck")]
    [InlineData("bcm2835", "RemoteIo", "Busy", "nothing at 0x3c, a kernel driver holds 0x3d")]
    [InlineData("CP2112 SMBus Bridge", "None", "TimedOut", "a chip answers at 0x3c, nothing at 0x3d")]
    [InlineData("CP2112 SMBus Bridge", "TimedOut", "TimedOut", "nothing answers, or the bus is stuck")]
    public void Answers_are_put_into_words(string adapter, string first, string second, string words)
    {
        (int, Errno)[] answers = [(0x3C, Enum.Parse<Errno>(first)), (0x3D, Enum.Parse<Errno>(second))];

        Assert.StartsWith(words, Detection.Describe(adapter, answers), StringComparison.Ordinal);
    }
}
