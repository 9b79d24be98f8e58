using Oledd.Panels.Models;

namespace Oledd.Panels.Tests;

public class LifeCycleTests
{
    [Theory]
    [MemberData(nameof(Wiring.ModelsAndBuses), MemberType = typeof(Wiring))]
    public void Every_module_starts_draws_sleeps_wakes_and_stops_on_each_bus_and_supply(string model, BusKind bus)
    {
        PanelSettings settings = Wiring.Of(model, bus).WithRails();
        foreach (Drive drive in settings.Model.Drives)
        {
            LiveAWholeLife(settings with { Supply = drive.Supply });
        }
    }

    [Theory]
    [MemberData(nameof(Wiring.Models), MemberType = typeof(Wiring))]
    public void The_virtual_bus_needs_nothing_but_a_model(string model) =>
        LiveAWholeLife(new PanelSettings { Model = PanelModels.Find(model)! });

    [Theory]
    [InlineData(BusKind.I2c)]
    [InlineData(BusKind.Spi4)]
    [InlineData(BusKind.Parallel8080)]
    [InlineData(BusKind.Parallel6800)]
    public void Each_of_reset_and_the_switches_and_chip_select_is_optional(BusKind bus)
    {
        for (int rails = 0; rails < 8; rails++)
        {
            LiveAWholeLife(Wiring.Of(bus: bus).WithRails(rails) with { CsPin = null });
        }
    }

    private static void LiveAWholeLife(PanelSettings settings)
    {
        using var bench = new Bench(settings);
        bench.Reach(PowerGoal.On).AssertHealthy();
        bench.ShowNoise(seed: 1);
        bench.AssertHealthy();

        bench.Reach(PowerGoal.Asleep).ShowNoise(seed: 2);
        Assert.Null(bench.Panel.ReadGlass());
        Assert.False(bench.Panel.Module.Chip.IsPumping);
        Assert.Equal(settings.VccPin is null, bench.Panel.Module.HasVcc);
        bench.Reach(PowerGoal.On).AssertHealthy();

        bench.Reinitialize();
        bench.Reach(PowerGoal.On).AssertHealthy();
        Assert.Equal(3, bench.Panel.Module.Lightings);

        bench.Reach(PowerGoal.Off).AssertOff();
        Assert.Equal((0, 1), (bench.Status.Counters.Errors, bench.Status.Counters.Reinits));
    }
}
