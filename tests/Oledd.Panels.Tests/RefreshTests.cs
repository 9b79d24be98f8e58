using Oledd.Base;

namespace Oledd.Panels.Tests;

public class RefreshTests
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);

    [Theory]
    [MemberData(nameof(Wiring.Models), MemberType = typeof(Wiring))]
    public void A_healthy_panel_shows_no_sign_of_it_at_any_byte(string model)
    {
        // With the shortest transfers, the tap gets to look between any two command bytes.
        var tap = new Tap();
        PanelSettings settings = Wiring.Of(model, PanelModels.Find(model)!.Buses[0]);
        using var bench = new Bench(settings with { MaxTransfer = settings.Bus == BusKind.I2c ? 2 : 9 }, tap.To);
        long[] before = bench.Reach(PowerGoal.On).LastingRegisters();
        bench.ShowNoise(seed: 1);

        int looks = 0;
        int glassEvery = 100 * bench.Picture.Format.Depth * bench.Picture.Format.Depth;
        tap.IsLoose = () =>
        {
            Assert.True(before.SequenceEqual(bench.LastingRegisters()));
            Assert.True(looks++ % glassEvery != 0 || bench.GlassIsRight);
            return false;
        };
        bench.Run(Period);

        bench.AssertHealthy();
        Assert.Equal((1, 1), (bench.Status.Counters.Refreshes, bench.Panel.Module.Lightings));
    }

    [Theory]
    [InlineData(BusKind.I2c, 400_000, 4, 8)]
    [InlineData(BusKind.I2c, 100_000, 8, 18)]
    [InlineData(BusKind.Spi4, 8_000_000, 1, 2)]
    public void It_takes_a_few_short_slices(BusKind bus, int hz, int slices, int longestMs)
    {
        using var bench = new Bench(Wiring.Of(bus: bus) with { ClockHz = hz });
        TimeSpan before = bench.Reach(PowerGoal.On).Panel.BusTime;

        int wakeUps = bench.Run(Period - TimeSpan.FromSeconds(1), () =>
        {
            Assert.InRange((bench.Panel.BusTime - before).TotalMilliseconds, 0, longestMs);
            before = bench.Panel.BusTime;
        });

        Assert.Equal((slices, 1), (wakeUps, bench.Status.Counters.Refreshes));
    }

    [Fact]
    public void A_waiting_picture_goes_first()
    {
        var tap = new Tap();
        using var bench = new Bench(Wiring.Of(), tap.To);
        bench.Reach(PowerGoal.On).Time.Advance(Period);
        tap.Messages.Clear();
        bench.ShowNoise(seed: 1);

        Assert.Equal(["40 ", "00 ", "40 "], tap.Messages.Select(message => message[..3]));
    }

    [Fact]
    public void Without_timers_a_still_picture_needs_no_wake_up()
    {
        using var bench = new Bench(Wiring.Of() with { RefreshEvery = Moment.Never, ReinitEvery = Moment.Never });

        Assert.Equal(Moment.Never, bench.Reach(PowerGoal.On).Step());
    }
}
