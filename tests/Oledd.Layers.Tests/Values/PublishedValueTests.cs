using Oledd.Base;
using Oledd.Testing;
using Oledd.Values;

namespace Oledd.Layers.Tests.Values;

public class PublishedValueTests
{
    [Theory]
    [InlineData("48.3 °C", 48.3)]
    [InlineData("85.2'C", 85.2)]
    [InlineData("+45.0°C", 45.0)]
    [InlineData("−3,5\u00a0℃", -3.5)]
    [InlineData("12 V", 12.0)]
    [InlineData("0.8600V", 0.86)]
    [InlineData("0,125 A", 0.125)]
    [InlineData("948M", 948.0)]
    [InlineData("-67 dBm", -67.0)]
    [InlineData("1013 hPa", 1013.0)]
    [InlineData("1.5 GiB", 1.5)]
    [InlineData("12 µg/m³", 12.0)]
    [InlineData("94 Mbit/s", 94.0)]
    [InlineData("230.0 Volts", 230.0)]
    [InlineData(" 11.7 Percent Load Capacity", 11.7)]
    [InlineData("192.168.1.2", null)]
    [InlineData("10.0.0.0/8", null)]
    [InlineData("2026-12-24", null)]
    [InlineData("24 Dec", null)]
    [InlineData("12:30", null)]
    [InlineData("5 pm", null)]
    [InlineData("5 PM", null)]
    [InlineData("1.2.3 A", null)]
    [InlineData("6.1-rc2", null)]
    [InlineData("3 files left", null)]
    [InlineData("2 Unlimited", null)]
    [InlineData("3h 5m", null)]
    [InlineData("0x50000", null)]
    [InlineData("1,200 W", null)]
    [InlineData("1 200 W", null)]
    [InlineData("5/", null)]
    [InlineData("5²", null)]
    public void A_text_counts_as_a_number_only_with_a_known_unit(string text, double? number)
    {
        Value value = new PublishedValue(text, Moment.Never).Read();

        Assert.Equal((text, number), (value.Show(), value.Number));
    }

    [Theory]
    [InlineData("\"12 V\"")]
    [InlineData("12")]
    public void Equals_takes_the_text_or_the_number(string wanted)
    {
        var stage = new Stage();
        stage.Publish("v", "12 V");

        string item = $$$"""{"type":"text","text":"yes","when":{"value":"v","equals":{{{wanted}}}}}""";

        Assert.Equal(Stage.PictureOf("yes"), stage.Show(item).ToRows());
    }

    [Fact]
    public void A_frame_shows_the_values_of_one_moment_and_the_next_catches_up()
    {
        var stage = new Stage();
        var watches = new ValueWatches(stage.Values);
        var compositor = new Compositor(128, 64, stage.Values, watches: watches);
        Layer layer = stage.Items("""{"type":"text","template":"{a} {b}"}""");
        stage.Publish("a", "1");
        watches.Pin();
        stage.Publish("b", "2");

        compositor.Compose([layer], stage.Picture, stage.Time.Now());
        Assert.Equal((Stage.PictureOf("1 -"), true), (stage.Picture.ToRows(), compositor.HasNewValues));

        watches.Pin();
        compositor.Compose([layer], stage.Picture, stage.Time.Now());
        Assert.Equal((Stage.PictureOf("1 2"), false), (stage.Picture.ToRows(), compositor.HasNewValues));
    }
}
