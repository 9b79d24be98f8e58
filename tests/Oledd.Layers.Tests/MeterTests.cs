using Oledd.Base;
using Oledd.Graphics;
using Oledd.Testing;
using Oledd.Values;

namespace Oledd.Layers.Tests;

public class MeterTests
{
    [Fact]
    public void A_spectrum_has_equal_bars_on_a_base_line() => Stage.AssertShows(
        """
        ......##
        ...##.##
        ##.##.##
        """,
        """{"type":"spectrum","value":[-5,50,900]}""");

    [Fact]
    public void A_bar_shows_the_greatest_of_its_share_of_a_published_list()
    {
        var stage = new Stage(3, 5);
        var bars = new PublishedValue("", Moment.Never) { Numbers = [0, 100, 50, 0] };
        stage.Values.Publish(new Dictionary<string, PublishedValue> { ["bars"] = bars });
        Bitmap picture = stage.Show("""{"type":"spectrum","value":"bars","segments":true}""");
        Assert.Equal("#..\n#..\n...\n#.#\n#.#", picture.ToRows());
    }

    [Fact]
    public void A_gauge_thickens_clockwise_from_the_bottom_left()
    {
        Bitmap Gauge(int value) => new Stage(40, 40).Show($$"""{"type":"gauge","value":{{value}}}""");
        (bool Left, bool Top, bool Right) Thick(Bitmap gauge) => (gauge[2, 20], gauge[20, 2], gauge[37, 20]);

        Assert.Equal((false, false, false), Thick(Gauge(0)));
        Assert.Equal((true, false, false), Thick(Gauge(40)));
        Assert.Equal((true, true, false), Thick(Gauge(60)));
        Assert.Equal((true, true, true), Thick(Gauge(100)));
        Assert.True(Gauge(0)[20, 0] && !Gauge(100)[20, 37]);
    }

    [Fact]
    public void A_gauge_without_a_font_takes_that_of_its_row()
    {
        string Row(string rowFont, string gaugeFont) => new Stage(40, 40).Show(
            $$"""{"type":"row",{{rowFont}}"items":[{"type":"gauge",{{gaugeFont}}"value":1,"text":"7"}]}""").ToRows();
        string own = Row("", "\"font\":\"4x6\",");

        Assert.NotEqual(own, Row("", ""));
        Assert.Equal(own, Row("\"font\":\"4x6\",", ""));
        Assert.Equal(own, Row("\"font\":\"6x10\",", "\"font\":\"4x6\","));
    }

    [Theory]
    [InlineData("-95", 0)]
    [InlineData("-66", 3)]
    [InlineData("-50", 5)]
    public void An_icon_fills_up_with_its_value(string reading, int level)
    {
        var stage = new Stage(Icons.Size, Icons.Size);
        stage.Publish("dbm", reading);
        Bitmap picture = stage.Show("""{"type":"icon","name":"signal","value":"dbm","min":-90,"max":-50}""");
        Assert.Equal(Icons.LevelsOf("signal")[level].ToRows(), picture.ToRows());
    }
}
