using Oledd.Base;

namespace Oledd.Panels.Tests;

public class FaultTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Theory]
    [InlineData(0b000)]
    [InlineData(0b110)]
    [InlineData(0b111)]
    public void An_unplugged_panel_stays_absent_and_returns_with_the_newest_picture(int rails)
    {
        using var bench = new Bench(Wiring.Of().WithRails(rails));
        bench.Reach(PowerGoal.On).Panel.IsPlugged = false;
        bench.ShowNoise(seed: 1);
        bench.Run(60 * Second, () => Assert.Equal(PanelState.Absent, bench.Status.State));
        Assert.StartsWith("nothing answers at address 0x3c", bench.Status.Fault);
        Assert.InRange(bench.Status.Counters.Errors, 30, 45);

        bench.ShowNoise(seed: 2);
        bench.Panel.IsPlugged = true;
        bench.Panel.ExpectHealed();
        bench.Run(2 * Second);
        bench.AssertHealthy();
        Assert.Equal(1, bench.Status.Counters.Recoveries);
    }

    [Fact]
    public void A_still_picture_does_not_hide_that_the_panel_has_gone()
    {
        using var bench = new Bench(Wiring.Of());
        bench.Reach(PowerGoal.On).Panel.IsPlugged = false;
        bench.Run(3 * Second);

        Assert.Equal(PanelState.Absent, bench.Status.State);
    }

    [Theory]
    [InlineData(0b110)]
    [InlineData(0b111)]
    public void A_lit_panel_that_cannot_hear_keeps_its_supplies_unless_reset_darkens_it(int rails)
    {
        var tap = new Tap();
        using var bench = new Bench(Wiring.Of().WithRails(rails), tap.To);
        bench.Reach(PowerGoal.On);
        tap.IsLoose = () => true;
        bench.Run(10 * Second);
        Assert.Equal(bench.Settings.ResetPin is null, bench.Panel.Module.HasVcc);

        tap.IsLoose = () => false;
        bench.Run(2 * Second);
        bench.AssertHealthy();
    }

    [Fact]
    public void A_chip_that_hangs_until_it_loses_power_gets_a_power_cycle()
    {
        var tap = new Tap();
        using var bench = new Bench(Wiring.Of().WithRails(0b110), tap.To);
        bench.Reach(PowerGoal.On).Panel.Noise(new Random(1), bytes: 0);
        bool hangs = true;
        tap.IsLoose = () => hangs;
        bench.Run(40 * Second, () => hangs &= bench.Panel.Module.HasVdd);

        bench.AssertHealthy();
    }

    [Fact]
    public void An_absent_panel_still_reaches_off()
    {
        for (int rails = 0; rails < 8; rails++)
        {
            using var bench = new Bench(Wiring.Of().WithRails(rails));
            bench.Reach(PowerGoal.On).Panel.IsPlugged = false;
            bench.Run(10 * Second);

            bench.Reach(PowerGoal.Off).AssertOff();
            Assert.Equal(Moment.Never, bench.Step());
        }
    }

    [Theory]
    [InlineData(BusKind.I2c)]
    [InlineData(BusKind.Spi4)]
    [InlineData(BusKind.Spi3)]
    public void A_write_cut_short_is_mended_at_once_and_without_a_blink(BusKind bus)
    {
        using var bench = new Bench(Wiring.Of(bus: bus).WithRails());
        bench.Reach(PowerGoal.On).Panel.CutNextWrite(afterBytes: 20);
        bench.ShowNoise(seed: 1);

        bench.AssertHealthy();
        Assert.Equal(1, bench.Panel.Module.Lightings);
        Assert.Equal((1, 1), (bench.Status.Counters.Errors, bench.Status.Counters.Recoveries));
    }

    [Fact]
    public void A_status_byte_that_follows_the_display_reveals_a_brown_out()
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);
        bench.Panel.BrownOut();
        bench.Panel.ExpectHealed();
        bench.Run(3 * Second);

        bench.AssertHealthy();
        Assert.Equal(1, bench.Status.Counters.Reinits);
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0xFF)]
    [InlineData(null)]
    public void A_status_that_is_stuck_or_unreadable_is_not_believed(int? status)
    {
        var tap = new Tap { Status = () => (byte)(status ?? throw new IOException("no reads")) };
        using var bench = new Bench(Wiring.Of(), tap.To);
        bench.Reach(PowerGoal.On).Panel.BrownOut();
        bench.Run(20 * Second);

        bench.AssertHealthy();
        Assert.Equal((0, 0), (bench.Status.Counters.Reinits, bench.Status.Counters.Errors));
    }

    [Theory]
    [InlineData(61)]
    [InlineData(54)]
    [InlineData(2)]
    public void An_adapters_limit_is_learnt_exactly_from_a_few_refusals(int limit)
    {
        var tap = new Tap { Limit = limit };
        using var bench = new Bench(Wiring.Of(), tap.To);
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);

        bench.AssertHealthy();
        Assert.Equal(limit, tap.Messages.Max(message => message.Split().Length));
        Assert.InRange(tap.Refusals, 1, 12);
        Assert.Equal(0, bench.Status.Counters.Errors);
    }

    [Fact]
    public void A_configured_limit_is_never_exceeded()
    {
        var tap = new Tap { Limit = 17 };
        using var bench = new Bench(Wiring.Of() with { MaxTransfer = 17 }, tap.To);
        bench.Reach(PowerGoal.On).AssertHealthy();

        Assert.Equal(0, tap.Refusals);
    }

    [Fact]
    public void An_adapter_that_refuses_everything_is_a_fault()
    {
        using var bench = new Bench(Wiring.Of(), new Tap { Limit = 0 }.To);
        bench.Goal = PowerGoal.On;
        bench.Run(Second);

        Assert.Contains("refuses a message of 2 bytes", bench.Status.Fault);
    }
}
