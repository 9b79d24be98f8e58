using Oledd.Base;

namespace Oledd.Layers.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("rotate", "model rotation", "rotation")]
    [InlineData("night", "model night-hours night-action", "night-hours")]
    [InlineData("ssd1306", "ssd1309-128x64 ssd1306-128x64", "ssd1306-128x64")]
    [InlineData("WARN", "wifi warning", "warning")]
    [InlineData("rect", "text rectangle", "rectangle")]
    [InlineData("hours", "model night-hours", "night-hours")]
    [InlineData("font-name", "x font", "font")]
    [InlineData("ssd1306_128x64", "ssd1306-128x32 ssd1306-128x64", "ssd1306-128x64")]
    [InlineData("spi", "i2c spi4", "spi4")]
    [InlineData("ssd1305-128x64", "ssd1306-128x64", null)]
    [InlineData("-90", "0 90 180 270", null)]
    [InlineData("-180", "0 90 180 270", null)]
    [InlineData("x1", "x2 y2", null)]
    [InlineData("w", "width", null)]
    public void The_nearest_name_is_one_that_may_have_been_meant(string given, string known, string? expected) =>
        Assert.Equal(expected, Names.Nearest(given, known.Split(' ')));

    [Theory]
    [InlineData("1.5", 1.5)]
    [InlineData("500MS", 0.5)]
    [InlineData("30 seconds", 30d)]
    [InlineData("10 minutes", 600d)]
    [InlineData("2 hours", 7200d)]
    [InlineData("1day", 86400d)]
    [InlineData("2 months", null)]
    [InlineData("hours", null)]
    [InlineData("-1s", null)]
    [InlineData("", null)]
    public void Durations_are_read_as_people_write_them(string text, double? seconds) =>
        Assert.Equal(seconds, Durations.TryParse(text, out TimeSpan duration) ? duration.TotalSeconds : null);

    [Fact]
    public void Off_is_never() =>
        Assert.Equal((true, Moment.Never), (Durations.TryParse("Off", out TimeSpan duration), duration));
}
