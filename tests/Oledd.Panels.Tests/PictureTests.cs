using CsCheck;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

public class PictureTests
{
    [Theory]
    [MemberData(nameof(Wiring.Models), MemberType = typeof(Wiring))]
    public void After_any_sequence_of_frames_the_glass_equals_the_last(string model)
    {
        IReadOnlyList<BusKind> buses = PanelModels.Find(model)!.Buses;
        Gen<PanelSettings> wirings = Gen.Select(
            Gen.OneOf<BusKind>([.. buses, buses[0], buses[0]]),
            Gen.OneOf<int?>(null, 100_000),
            Gen.OneOf<int?>(null, null, 9, 33),
            Gen.Bool,
            (bus, hz, most, mixed) =>
                Wiring.Of(model, bus) with { ClockHz = hz, MaxTransfer = most, MixedTransfers = mixed });

        Gen.Select(wirings, Gen.Int).Check(count: 8, assert: sample =>
        {
            using var bench = new Bench(sample.Item1);
            var random = new Random(sample.Item2);
            bench.Reach(PowerGoal.On);
            for (int frame = 0; frame < 20; frame++)
            {
                bench.Show(Frames.Next(bench.Picture, random));
                bench.AssertHealthy();
                bench.Run(TimeSpan.FromMilliseconds(random.Next(600)));
            }
        });
    }

    [Fact]
    public void The_first_thing_lit_is_the_newest_picture()
    {
        using var bench = new Bench(Wiring.Of());
        bench.Goal = PowerGoal.On;
        bench.ShowNoise(seed: 1);
        bench.Run(TimeSpan.FromMilliseconds(50));
        bench.ShowNoise(seed: 2);
        Assert.Equal((PanelState.Starting, false), (bench.Status.State, bench.Status.IsCurrent));

        bench.Run(TimeSpan.FromSeconds(1), () => Assert.True(bench.Panel.ReadGlass() is null || bench.GlassIsRight));
        bench.AssertHealthy();
    }

    [Fact]
    public void One_step_sends_a_whole_picture()
    {
        using var bench = new Bench(Wiring.Of());
        IOutput output = bench.Reach(PowerGoal.On).Output;
        Bitmap picture = Pictures.Noise(new Random(1), 128, 64);

        output.Step(new OutputRequest(PowerGoal.On) { Picture = picture });

        Assert.True(picture.SameAs(output.ReadVirtualGlass()!));
        Assert.Equal((true, bench.Time.Now()), (output.Status.IsCurrent, output.Status.LastFrameStart));
        Assert.Equal(bench.Panel.BusTime, output.Status.Counters.BusTime);
    }

    [Fact]
    public void Settling_returns_at_the_picture_at_a_fault_and_once_the_panel_is_off()
    {
        using var bench = new Bench(Wiring.Of().WithRails());
        var request = new OutputRequest(PowerGoal.On) { Picture = Pictures.Noise(new Random(1), 128, 64) };

        Assert.True(bench.Output.Settle(request, bench.WaitUntil).IsCurrent);
        Assert.True(request.Picture.SameAs(bench.Panel.ReadGlass()!));
        Assert.Equal(1, bench.Output.Settle(request with { Reinit = true }, bench.WaitUntil).Counters.Reinits);

        bench.Panel.IsPlugged = false;
        Assert.NotNull(bench.Output.Settle(request with { Picture = bench.Picture }, bench.WaitUntil).Fault);
        Assert.Equal(PanelState.Off, bench.Output.Settle(new OutputRequest(PowerGoal.Off), bench.WaitUntil).State);
        bench.AssertOff();
    }

    [Theory]
    [InlineData("ssd1306-128x64", BusKind.I2c)]
    [InlineData("ssd1306-128x64", BusKind.Spi4)]
    [InlineData("ssd1306-128x64", BusKind.Spi3)]
    [InlineData("ssd1306-64x32", BusKind.Parallel6800)]
    [InlineData("sh1107-128x128", BusKind.I2c)]
    [InlineData("ssd1322-256x64", BusKind.Spi4)]
    [InlineData("ssd1327-96x96", BusKind.Spi4)]
    public void Frames_and_refreshes_allocate_nothing(string model, BusKind bus)
    {
        using var bench = new Bench(Wiring.Of(model, bus) with { MuxChannel = 2 });
        IOutput output = bench.Reach(PowerGoal.On).Output;
        var random = new Random(6);
        long allocated = 0;
        Bitmap picture = bench.Picture;
        for (int frame = 0; frame < 120; frame++)
        {
            picture = Frames.Next(picture, random);
            bench.Time.Advance(TimeSpan.FromSeconds(1));

            long before = GC.GetAllocatedBytesForCurrentThread();
            output.Step(new OutputRequest(PowerGoal.On, Brightness: frame % 100) { Picture = picture });
            allocated += frame < 40 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
        Assert.True(output.Status.Counters.Refreshes > 2);
    }
}
