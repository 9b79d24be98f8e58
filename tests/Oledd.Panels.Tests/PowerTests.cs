using Oledd.Base;

namespace Oledd.Panels.Tests;

public class PowerTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Theory]
    [InlineData("gdon0096pgw", BusKind.I2c)]
    [InlineData("tso12832-00", BusKind.Spi4)]
    [InlineData("x050-8848tswyg02", BusKind.I2c)]
    [InlineData("ssd1306-96x16", BusKind.Parallel8080)]
    public void No_rule_breaks_however_the_goal_changes(string model, BusKind bus)
    {
        var random = new Random(3);
        for (int rails = 0; rails < 8; rails++)
        {
            using var bench = new Bench(Wiring.Of(model, bus).WithRails(rails));
            for (int change = 0; change < 100; change++)
            {
                bench.Goal = (PowerGoal)Math.Min(random.Next(4), 2);
                if (random.Next(8) == 0)
                {
                    bench.Reinitialize();
                }

                bench.Run(TimeSpan.FromMilliseconds(random.Next(3) == 0 ? random.Next(300) : random.Next(25)));
            }

            bench.Reach(PowerGoal.On).AssertHealthy();
            bench.Reach(PowerGoal.Off).AssertOff();
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20.5)]
    [InlineData(21.5)]
    [InlineData(121)]
    public void Stopping_during_power_up_never_lights_the_glass(double milliseconds)
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        bench.Goal = PowerGoal.On;
        bench.Run(TimeSpan.FromMilliseconds(milliseconds));

        bench.Goal = PowerGoal.Off;
        bench.Step();
        Assert.Equal(PanelState.Stopping, bench.Status.State);
        bench.Reach(PowerGoal.Off).AssertOff();
        Assert.Equal(0, bench.Panel.Module.Lightings);
    }

    [Theory]
    [InlineData(0b111)]
    [InlineData(0b110)]
    [InlineData(0b000)]
    public void Any_step_may_fail_once_without_harm(int rails)
    {
        for (int failing = 0; failing < 30; failing++)
        {
            int message = 0;
            var tap = new Tap { IsLoose = () => message++ == failing };
            using var bench = new Bench(Wiring.Of().WithRails(rails), tap.To);
            bench.Reach(PowerGoal.On).ShowNoise(seed: 1);
            bench.Reach(PowerGoal.Asleep).Reach(PowerGoal.On).AssertHealthy();
            bench.Reach(PowerGoal.Off).AssertOff();
        }
    }

    [Theory]
    [InlineData("ssd1306-128x64", Supply.Internal, 100)]
    [InlineData("sh1106-128x64", Supply.Internal, 100)]
    [InlineData("tso12832-00", Supply.Internal, 500)]
    [InlineData("tso12832-00", Supply.External, 0)]
    public void VBAT_outlasts_the_pump_on_every_way_down(string model, Supply supply, int milliseconds)
    {
        Action<Bench>[] ways =
        [
            bench => bench.Goal = PowerGoal.Asleep,
            bench => bench.Goal = PowerGoal.Off,
            bench => bench.Reinitialize(),
        ];
        foreach (Action<Bench> goDown in ways)
        {
            using var bench = new Bench(Wiring.Of(model, BusKind.Spi4).WithRails() with { Supply = supply });
            goDown(bench.Reach(PowerGoal.On));

            Assert.Equal(TimeSpan.FromMilliseconds(milliseconds), TimeUntilVccIsOff(bench));
            Assert.Empty(bench.Panel.Violations);
        }
    }

    [Fact]
    public void VBAT_outlasts_a_pump_that_reset_stopped_after_a_fault()
    {
        var tap = new Tap();
        using var bench = new Bench(Wiring.Of().WithRails(), tap.To);
        bench.Reach(PowerGoal.On).Goal = PowerGoal.Off;
        tap.IsLoose = () => true;

        Assert.Equal(TimeSpan.FromMilliseconds(100), TimeUntilVccIsOff(bench));
        bench.Reach(PowerGoal.Off).AssertOff();
    }

    [Fact]
    public void A_failed_write_while_the_pump_charges_does_not_cut_VBAT()
    {
        var tap = new Tap();
        using var bench = new Bench(Wiring.Of().WithRails(0b110), tap.To);
        bench.Goal = PowerGoal.On;
        bench.Run(TimeSpan.FromMilliseconds(50));
        Assert.True(bench.Panel.Module.Chip.IsPumping);

        int message = 0;
        tap.IsLoose = () => message++ == 0;
        bench.Reach(PowerGoal.Off).AssertOff();
    }

    [Fact]
    public void A_panel_is_not_asleep_until_VBAT_is_off_and_can_be_woken_before_that()
    {
        using var bench = new Bench(Wiring.Of("tso12832-00", BusKind.Spi4).WithRails());
        bench.Reach(PowerGoal.On).Goal = PowerGoal.Asleep;
        bench.Run(TimeSpan.FromMilliseconds(50));
        Assert.Equal(PanelState.Stopping, bench.Status.State);

        bench.Goal = PowerGoal.On;
        bench.Run(TimeSpan.FromMilliseconds(100), () => Assert.True(bench.Panel.Module.HasVcc));
        bench.AssertHealthy();
    }

    [Theory]
    [InlineData(PowerGoal.Off)]
    [InlineData(PowerGoal.Asleep)]
    public void A_dark_panel_asks_for_no_wake_up(PowerGoal goal)
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        bench.Reach(PowerGoal.On).Reach(goal).ShowNoise(seed: 1);

        Assert.Equal(Moment.Never, bench.Step());
    }

    [Fact]
    public void The_timed_reinit_comes_on_time_and_waits_for_the_end_of_a_sleep()
    {
        using var bench = new Bench(Wiring.Of().WithRails() with { ReinitEvery = 60 * Second });
        bench.Reach(PowerGoal.On).Run(58 * Second);
        Assert.Equal(0, bench.Status.Counters.Reinits);
        bench.Run(2 * Second);
        Assert.Equal(1, bench.Status.Counters.Reinits);

        bench.Reach(PowerGoal.Asleep).Run(600 * Second);
        Assert.Equal(1, bench.Status.Counters.Reinits);
        bench.Reach(PowerGoal.On).AssertHealthy();
        Assert.Equal(2, bench.Status.Counters.Reinits);
    }

    [Theory]
    [InlineData(BusKind.I2c)]
    [InlineData(BusKind.Spi4)]
    [InlineData(BusKind.Parallel8080)]
    public void A_panel_that_a_crash_left_lit_is_taken_over_or_darkened(BusKind bus)
    {
        for (int rails = 0; rails < 8; rails++)
        {
            using var bench = new Bench(Wiring.Of("ssd1306-96x16", bus).WithRails(rails));
            bench.Reach(PowerGoal.On).Crash();
            Assert.NotNull(bench.Panel.ReadGlass());
            bench.Reach(PowerGoal.On).AssertHealthy();

            // The second time, it is already off.
            for (int time = 0; time < 2; time++)
            {
                bench.Crash();
                bench.PowerOff();
                bench.AssertOff();
            }

            Assert.Equal(2, bench.Panel.Module.Lightings);
        }
    }

    [Fact]
    public void Powering_off_a_panel_that_does_not_answer_says_so()
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        bench.Panel.IsPlugged = false;

        var failure = Assert.Throws<IOException>(bench.PowerOff);
        Assert.StartsWith("nothing answers at address 0x3c", failure.Message);
        bench.AssertOff();
    }

    private static TimeSpan TimeUntilVccIsOff(Bench bench)
    {
        TimeSpan started = bench.Time.Now();
        for (TimeSpan due = bench.Step(); bench.Panel.Module.HasVcc; due = bench.Step())
        {
            bench.WaitUntil(due);
        }

        return bench.Time.Now() - started;
    }
}
