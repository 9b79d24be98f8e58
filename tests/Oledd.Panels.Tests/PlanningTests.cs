using Oledd.Graphics;

namespace Oledd.Panels.Tests;

/// <summary>The exact messages for small changes, and exact totals for longer sequences.</summary>
public sealed class PlanningTests : IDisposable
{
    private readonly Tap _tap = new();
    private Bench _bench = null!;

    [Fact]
    public void An_unchanged_picture_costs_nothing()
    {
        Start(Wiring.Of());

        Assert.Empty(Invert());
    }

    [Fact]
    public void Whole_frames_need_no_addressing()
    {
        Start(Wiring.Of());

        Assert.Equal(["40" + Repeat("FF", 1024)], Invert(new Rect(0, 0, 128, 64)));
        Assert.Equal(["40" + Repeat("00", 1024)], Invert(new Rect(0, 0, 128, 64)));
    }

    [Fact]
    public void A_window_is_set_once_and_only_the_range_that_differs_is_set_again()
    {
        Start(Wiring.Of());

        Assert.Equal(["00 21 20 23 22 01 03", "40" + Repeat("FF", 12)], Invert(new Rect(32, 8, 4, 24)));
        Assert.Equal(["40" + Repeat("00", 12)], Invert(new Rect(32, 8, 4, 24)));
        Assert.Equal(["80 21 80 50 80 53 40" + Repeat("FF", 12)], Invert(new Rect(80, 8, 4, 24)));
    }

    [Fact]
    public void A_window_a_little_too_large_is_cheaper_than_a_new_one()
    {
        Start(Wiring.Of());
        Invert(new Rect(32, 8, 4, 16));

        Assert.Equal(["40 00 00 00 FF 00 00 00 FF"], Invert(new Rect(32, 8, 3, 16)));
    }

    [Fact]
    public void A_small_gap_is_bridged_and_a_wide_one_is_jumped()
    {
        Start(Wiring.Of("sh1106-128x64"));

        Assert.Equal(
            ["80 B0 80 02 80 10 40" + Repeat("FF", 6) + " 00 00" + Repeat("FF", 6)],
            Invert(new Rect(0, 0, 6, 8), new Rect(8, 0, 6, 8)));
        Assert.Equal(
            ["80 B1 40" + Repeat("FF", 6), "80 14 40" + Repeat("FF", 6)],
            Invert(new Rect(14, 8, 6, 8), new Rect(68, 8, 6, 8)));
    }

    [Theory]
    [InlineData(true, "80 B0 80 02 80 10 C0 01 80 B6 80 16 40 80")]
    [InlineData(false, "00 B0 02 10", "40 01", "00 B6 16", "40 80")]
    public void Specks_share_one_transfer_unless_mixing_is_off(bool mixed, params string[] expected)
    {
        Start(Wiring.Of("sh1106-128x64") with { MixedTransfers = mixed });

        Assert.Equal(expected, Invert(new Rect(0, 0, 1, 1), new Rect(97, 55, 1, 1)));
    }

    [Fact]
    public void On_SPI_a_transfer_costs_more_than_a_gap()
    {
        Start(Wiring.Of(bus: BusKind.Spi4));

        Assert.Equal(
            ["20 02 B0 00 10", "01" + Repeat("00", 39) + " 01"],
            Invert(new Rect(0, 0, 1, 1), new Rect(40, 0, 1, 1)));
    }

    [Fact]
    public void Three_wire_words_are_packed_and_padded_with_NOPs()
    {
        Start(Wiring.Of("sh1106-128x64", BusKind.Spi3));

        // 0 B0, 0 02, 0 10, 1 FF, and four times 0 E3.
        Assert.Equal(["58 00 82 1F F7 1B 8D C6 E3"], Invert(new Rect(0, 0, 1, 8)));
    }

    [Fact]
    public void The_SSD1322_gets_arguments_as_data_and_5C_before_every_window()
    {
        Start(Wiring.Of("ssd1322-256x64", BusKind.Spi4));

        Assert.Equal(["15", "1D 1D", "75", "02 03", "5C", "0F 00 0F 00"], Invert(new Rect(5, 2, 1, 2)));
        Assert.Equal(["5C", "00 00 00 00"], Invert(new Rect(5, 2, 1, 2)));
    }

    [Fact]
    public void Grey_windows_hold_only_the_rows_that_changed()
    {
        Start(Wiring.Of("ssd1327-128x128"));

        Assert.Equal(
            ["00 15 02 15 75 01 01", "40" + Repeat("FF", 20), "80 75 80 06 80 06 40" + Repeat("FF", 20)],
            Invert(new Rect(4, 1, 40, 1), new Rect(4, 6, 40, 1)));
    }

    [Theory]
    [InlineData("ssd1306-128x64", BusKind.I2c, 355, 39_437)]
    [InlineData("ssd1306-128x64", BusKind.Spi4, 336, 48_807)]
    [InlineData("ssd1306-128x64", BusKind.Spi3, 92, 42_048)]
    [InlineData("sh1106-128x64", BusKind.I2c, 562, 41_560)]
    public void A_hundred_mixed_frames_cost_exactly(string model, BusKind bus, int transfers, int bytes)
    {
        Start(Wiring.Of(model, bus));
        PanelCounters before = _bench.Status.Counters;
        var random = new Random(6);
        for (int frame = 0; frame < 100; frame++)
        {
            _bench.Show(Frames.Next(_bench.Picture, random));
        }

        PanelCounters after = _bench.Status.Counters;
        Assert.Equal((transfers, bytes), (after.Transfers - before.Transfers, after.Bytes - before.Bytes));
    }

    public void Dispose() => _bench.Dispose();

    private static string Repeat(string value, int count) => string.Concat(Enumerable.Repeat(" " + value, count));

    private void Start(PanelSettings settings) => _bench = new Bench(settings, _tap.To).Reach(PowerGoal.On);

    private List<string> Invert(params Rect[] areas)
    {
        Array.ForEach(areas, area => _bench.Picture.Fill(area, Blend.Xor));
        _tap.Messages.Clear();
        _bench.Show(_bench.Picture);
        _bench.AssertHealthy();
        return _tap.Messages;
    }
}
