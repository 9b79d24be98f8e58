using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Emulation;

namespace Oledd.Panels.Tests;

public class NoiseTests
{
    // Times the twelve 1-bit rows below: 10,200. A grey chip has up to 30 times the RAM to rewrite.
    private const int FaultsPerRow = 850;
    private const int FaultsPerGreyRow = 120;

    /// <summary>Every controller, with I2C, where a status read helps, and SPI, where none does.</summary>
    [Theory]
    [InlineData("ssd1306-64x32", BusKind.I2c)]
    [InlineData("ssd1306-96x16", BusKind.Spi3)]
    [InlineData("ssd1306-72x40", BusKind.Spi4)]
    [InlineData("gdon0096pgw", BusKind.I2c)]
    [InlineData("tso12832-00", BusKind.Spi4)]
    [InlineData("ssd1309-128x64", BusKind.Spi4)]
    [InlineData("ssd1305-128x32", BusKind.I2c)]
    [InlineData("ssd1305-128x32", BusKind.Spi4)]
    [InlineData("sh1106-128x64", BusKind.Spi4)]
    [InlineData("x050-8848tswyg02", BusKind.I2c)]
    [InlineData("sh1106-128x64", BusKind.I2c)]
    [InlineData("sh1107-64x128", BusKind.I2c)]
    [InlineData("ssd1322-256x64", BusKind.Spi4)]
    [InlineData("ssd1322-256x64-zjy", BusKind.Spi3)]
    [InlineData("ssd1327-128x128", BusKind.I2c)]
    [InlineData("ssd1327-128x128-zjy", BusKind.Spi4)]
    [InlineData("ssd1327-96x96", BusKind.Spi4)]
    [InlineData("sh1122-256x64", BusKind.I2c)]
    [InlineData("sh1122-256x64", BusKind.Spi4)]
    public void Noise_brown_outs_and_cut_writes_heal_within_a_refresh_period(string model, BusKind bus)
    {
        using var bench = new Bench(Wiring.Of(model, bus).WithRails() with { ReinitEvery = Moment.Never });
        EmulatedChip chip = bench.Reach(PowerGoal.On).Panel.Module.Chip;
        long[] healthy = bench.LastingRegisters();
        long pump = chip[Register.Pump];
        var random = new Random(10);
        for (int fault = 0; fault < (bench.Picture.Format.Depth == 1 ? FaultsPerRow : FaultsPerGreyRow); fault++)
        {
            Strike(bench, random);

            // Frames go on while the chip is in disorder, and are planned from a state that is no longer true.
            TimeSpan pause = bench.Settings.RefreshEvery * random.NextDouble();
            bench.Run(pause);
            bench.Show(Frames.Next(bench.Picture, random));
            bench.Run(bench.Settings.RefreshEvery - pause);
            if (bench.Settings.Model.Controller.SetsPumpOnlyWhileDark && chip[Register.Pump] != pump)
            {
                bench.Reinitialize();
                bench.Run(TimeSpan.FromSeconds(1));
            }

            // From here on the rules count again, so a wrong idea of the pointer would show.
            bench.Panel.ExpectHealed();
            bench.Picture.Fill(new Rect(random.Next(60), random.Next(12), 3, 3), Blend.Xor);
            bench.Show(bench.Picture);
            bench.AssertHealthy();
            Assert.Equal(healthy, bench.LastingRegisters());
        }
    }

    private static void Strike(Bench bench, Random random)
    {
        switch (random.Next(6))
        {
            case 0:
                bench.Panel.BrownOut();
                break;
            case 1:
                bench.Panel.CutNextWrite(afterBytes: random.Next(40));
                bench.Show(Frames.Next(bench.Picture, random));
                break;
            default:
                bench.Panel.Noise(random, bytes: random.Next(1, 60));
                break;
        }
    }
}
