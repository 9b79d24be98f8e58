using Oledd.Base;
using Oledd.Devices;
using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Tests;

public class BusShareTests
{
    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(20);
    private static readonly PanelSettings Quarter = Wiring.Of() with { ClockHz = 100_000, BusShare = 25 };

    [Theory]
    [InlineData(100_000, 25, 10_000)]
    [InlineData(400_000, 50, 10_000)]
    [InlineData(100_000, 10, 10)]
    public void Pictures_and_refreshes_take_the_share_and_neither_starves(int hz, int percent, int refreshMs)
    {
        TimeSpan refresh = TimeSpan.FromMilliseconds(refreshMs);
        using var bench = new Bench(Quarter with { ClockHz = hz, BusShare = percent, RefreshEvery = refresh });
        bench.Reach(PowerGoal.On);
        (TimeSpan before, int shown) = (bench.Panel.BusTime, 0);

        for (int frame = 0; frame < 1000; frame++)
        {
            bench.ShowNoise(frame);
            bench.Run(Frame);
            shown += bench.Status.IsCurrent ? 1 : 0;
        }

        Assert.InRange((bench.Panel.BusTime - before) / (1000 * Frame) * 100, percent - 1, percent + 1);
        Assert.InRange(shown, 15, 500);
        Assert.NotEqual(0, bench.Status.Counters.Refreshes);
        bench.Finish();
        bench.AssertHealthy();
    }

    [Fact]
    public void Refreshes_alone_keep_to_the_share()
    {
        using var bench = new Bench(Quarter with { RefreshEvery = TimeSpan.FromMilliseconds(10) });
        TimeSpan before = bench.Reach(PowerGoal.On).Panel.BusTime;

        bench.Run(TimeSpan.FromSeconds(10));

        Assert.InRange((bench.Panel.BusTime - before).TotalSeconds, 2.45, 2.55);
    }

    [Fact]
    public void A_rest_costs_one_wake_up_and_ends_with_the_newest_picture_and_brightness()
    {
        using var bench = new Bench(Quarter with { RefreshEvery = Moment.Never });
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);
        bench.AssertHealthy();
        TimeSpan before = bench.Panel.BusTime;

        bench.ShowNoise(seed: 2);
        bench.Brightness = 0;
        bench.ShowNoise(seed: 3);

        Assert.Equal((before, false), (bench.Panel.BusTime, bench.Status.IsCurrent));
        Assert.Equal(1, bench.Run(TimeSpan.FromSeconds(1)));
        Assert.Equal(1, bench.Panel.Contrast);
        bench.AssertHealthy();
    }

    [Fact]
    public void Power_steps_and_a_last_picture_do_not_wait_for_a_rest()
    {
        using var bench = new Bench(Quarter.WithRails() with { BusShare = 1 });
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);
        bench.ShowNoise(seed: 2);

        bench.Goal = PowerGoal.Off;
        bench.Step();
        Assert.Null(bench.Panel.ReadGlass());
        bench.Reach(PowerGoal.Off).AssertOff();
        bench.Reach(PowerGoal.On).AssertHealthy();

        bench.Request = bench.Request with { Hurry = true };
        bench.ShowNoise(seed: 3);
        bench.AssertHealthy();
    }

    [Theory]
    [InlineData(BusKind.I2c, 100_000, null, 33)]
    [InlineData(BusKind.I2c, 400_000, null, 133)]
    [InlineData(BusKind.I2c, 400_000, 20, 20)]
    [InlineData(BusKind.I2c, 1_000, null, 2)]
    [InlineData(BusKind.Spi4, 1_000_000, null, 375)]
    public void No_transfer_is_longer_than_three_milliseconds(BusKind bus, int hz, int? limit, int bytes)
    {
        var tap = new Tap();
        using var bench = new Bench(Quarter with { Bus = bus, ClockHz = hz, MaxTransfer = limit }, tap.To);

        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);

        Assert.Equal(bytes, tap.Messages.Max(message => message.Split().Length));
        bench.AssertHealthy();
    }

    [Fact]
    public void Panels_on_one_bus_have_the_share_between_them_and_take_turns()
    {
        var ledger = new BusLedger();
        Bench[] benches = [new(Quarter, new Tap { Ledger = ledger }.To), new(Quarter, new Tap { Ledger = ledger }.To)];
        TimeSpan[] before = [.. benches.Select(bench => bench.Reach(PowerGoal.On).Panel.BusTime)];

        for (int frame = 0; frame < 1000; frame++)
        {
            foreach (Bench bench in benches)
            {
                bench.ShowNoise(frame);
                bench.Run(Frame);
            }
        }

        Assert.All(benches, (bench, at) => Assert.InRange((bench.Panel.BusTime - before[at]).TotalSeconds, 2.35, 2.65));
        Assert.Same(new LinuxHardware(Quarter).Ledger, new LinuxHardware(Quarter with { Address = 0x3D }).Ledger);
        Assert.NotSame(new LinuxHardware(Quarter).Ledger, new LinuxHardware(Quarter with { Device = "/x" }).Ledger);
    }

    [Theory]
    [InlineData(25, 490)]
    [InlineData(3, 1)]
    public void A_marquee_scrolls_within_the_share_and_keeps_its_rate_if_that_fits(int percent, int leastShown)
    {
        using var bench = new Bench(Quarter with { HardwareScroll = true, BusShare = percent });
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);
        bench.Run(TimeSpan.FromSeconds(4));
        (TimeSpan before, int shown, var random) = (bench.Panel.BusTime, 0, new Random(1));

        for (int frame = 0; frame < 500; frame++)
        {
            // Now and then a step is missed, and the whole line has to be sent.
            var line = new Rect(0, 0, 128, 16);
            Bitmap next = Frames.Slide(bench.Picture, line, -1, random);
            bench.Show(frame % 100 == 50 ? Frames.Slide(next, line, -1, random) : next);
            bench.Run(2 * Frame);
            shown += bench.Status.IsCurrent ? 1 : 0;
        }

        Assert.InRange(shown, leastShown, 500);
        Assert.InRange((bench.Panel.BusTime - before) / (1000 * Frame) * 100, 1, percent + 0.3);
    }
}
