using Oledd.Graphics;
using Oledd.Panels.Emulation;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("oed096-12864yb101", Supply.Internal, "A0 C0 CF 3F 80 F1 12 30 14")]
    [InlineData("oed096-12864yb101", Supply.External, "A0 C0 CF 3F 80 F1 12 30 10")]
    [InlineData("dd-12864we-4a", Supply.Internal, "A1 C8 CF 3F 80 F1 12 40 14")]
    [InlineData("dd-12864we-4a", Supply.External, "A1 C8 9F 3F 80 22 12 40 10")]
    [InlineData("gdon0096pgw", Supply.Internal, "A1 C8 B0 3F 90 22 12 30 14")]
    [InlineData("tso12832-00", Supply.Internal, "A0 C0 7F 1F 80 22 12 30 15")]
    [InlineData("x050-8848tswyg02", Supply.Internal, "A1 C8 88 3F A0 22 12 40 8B")]
    [InlineData("x050-8848tswyg02", Supply.External, "A1 C8 88 3F A0 22 12 40 8A")]
    public void A_module_gets_the_settings_of_its_datasheet(string model, Supply supply, string expected)
    {
        using var bench = new Bench(Wiring.Of(model, BusKind.Virtual) with { Supply = supply });
        EmulatedChip chip = bench.Reach(PowerGoal.On).Panel.Module.Chip;
        Register[] registers =
        [
            Register.SegmentOrder, Register.CommonOrder, Register.Contrast, Register.Multiplex, Register.Clock,
            Register.Precharge, Register.PinLayout, Register.DeselectLevel, Register.Pump,
        ];

        Assert.Equal(expected, string.Join(' ', registers.Select(register => $"{chip[register]:X2}")));
    }

    /// <summary>The values are u8g2's, so a mistake that the driver shares with the emulator would show.</summary>
    [Theory]
    [InlineData("ssd1322-256x64", "1411 00 3F 9F 91 E2 07 1F", 0x1C, 0x5B)]
    [InlineData("ssd1322-256x64-zjy", "1611 00 3F 9F 91 E2 07 1F", 0x18, 0x57)]
    [InlineData("ssd1327-128x128", "51 00 7F 53 01 51 07 08", 0x00, 0x3F)]
    [InlineData("ssd1327-128x128-zjy", "51 00 7F 53 01 51 07 08", 0x00, 0x3F)]
    [InlineData("ssd1327-96x96", "51 20 5F 53 01 51 07 08", 0x08, 0x37)]
    [InlineData("sh1122-256x64", "00 00 3F 80 50 22 35 35", 0x00, 0x7F)]
    public void A_grey_module_gets_the_settings_and_columns_of_public_drivers(
        string model, string expected, int firstColumn, int lastColumn)
    {
        using var bench = new Bench(Wiring.Of(model, BusKind.Spi4));
        EmulatedChip chip = bench.Reach(PowerGoal.On).Panel.Module.Chip;
        Register[] registers =
        [
            Register.Remap, Register.DisplayOffset, Register.Multiplex, Register.Contrast, Register.Clock,
            Register.Precharge, Register.DeselectLevel, Register.PrechargeLevel,
        ];
        var columns = new SortedSet<int>();
        chip.Ram.Written += (column, _) => columns.Add(column);
        bench.Picture.Fill(bench.Picture.Bounds);
        bench.Show(bench.Picture);

        Assert.Equal(expected, string.Join(' ', registers.Select(register => $"{chip[register]:X2}")));
        Assert.Equal((firstColumn, lastColumn), (columns.Min, columns.Max));
    }

    [Theory]
    [InlineData("ssd1327-128x128", 0x02)]
    [InlineData("ssd1327-96x96", 0x02)]
    [InlineData("ssd1327-128x128-zjy", 0x03)]
    public void Only_the_ZJY_module_has_its_GPIO_pin_high_and_only_while_lit(string model, int whileLit)
    {
        using var bench = new Bench(Wiring.Of(model));
        EmulatedChip chip = bench.Reach(PowerGoal.On).Panel.Module.Chip;
        var sent = new HashSet<(Register Target, int Value)>();
        chip.Executing += (target, value) => sent.Add((target, value));
        bench.Run(bench.Settings.RefreshEvery);
        Assert.Equal([(Register.SparePin, whileLit)], sent.Where(command => command.Target == Register.SparePin));

        bench.Reach(PowerGoal.Asleep);
        Assert.Equal(0x02, chip[Register.SparePin]);
    }

    [Fact]
    public void The_ZJY_module_is_dark_with_its_GPIO_pin_low_until_a_refresh()
    {
        using var bench = new Bench(Wiring.Of("ssd1327-128x128-zjy"));
        EmulatedChip chip = bench.Reach(PowerGoal.On).Panel.Module.Chip;
        bench.ShowNoise(seed: 1);
        bench.Panel.Disturb(() => chip.TakeI2c([0x00, 0xB5, 0x02]));
        Assert.True(chip.IsOn);
        Assert.Null(bench.Panel.ReadGlass());

        bench.Run(bench.Settings.RefreshEvery);
        Assert.True(bench.GlassIsRight);
    }

    [Theory]
    [InlineData(100, 0xB0)]
    [InlineData(50, 0x58)]
    [InlineData(0, 0x01)]
    public void Brightness_scales_the_datasheets_contrast_and_never_reaches_00(double percent, int contrast)
    {
        using var bench = new Bench(Wiring.Of("gdon0096pgw"));
        bench.Reach(PowerGoal.On).Brightness = percent;
        bench.Step();

        Assert.Equal(contrast, bench.Panel.Contrast);
        bench.AssertHealthy();
    }

    [Theory]
    [InlineData("sh1106-128x64", 3, null, "....\n.##.\n.#..\n....")]
    [InlineData("sh1106-128x64", 2, 1, "....\n....\n##..\n#...")]
    [InlineData("x050-8848tswyg02", 39, 7, "#...\n....\n....\n....")]
    [InlineData("oed096-12864yb101", null, 1, "....\n....\n##..\n#...")]
    public void Offsets_move_the_picture_on_the_glass(string model, int? column, int? row, string expected)
    {
        using var bench = new Bench(Wiring.Of(model) with { ColumnOffset = column, RowOffset = row });
        Bitmap picture = bench.Reach(PowerGoal.On).Picture;
        picture.Draw(Pictures.Parse("..\n##\n#."), 0, 0);
        bench.Show(picture);

        var corner = new Bitmap(4, 4);
        corner.Draw(bench.Panel.ReadGlass()!, 0, 0);
        Assert.Equal(expected, corner.ToRows());
    }

    [Theory]
    [InlineData(96, null)]
    [InlineData(null, 96)]
    [InlineData(127, 3)]
    public void The_SH1107s_offsets_wrap_around_and_lose_no_pixel(int? column, int? row)
    {
        using var bench = new Bench(Wiring.Of("sh1107-128x128") with { ColumnOffset = column, RowOffset = row });
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);
        bench.Show(Frames.Next(bench.Picture, new Random(1)));

        var expected = new Bitmap(128, 128);
        for (int pixel = 0; pixel < 128 * 128; pixel++)
        {
            (int y, int x) = Math.DivRem(pixel, 128);
            expected[(x + (column ?? 0)) % 128, (y + (row ?? 0)) % 128] = bench.Picture[x, y];
        }

        Assert.Equal(expected.ToRows(), bench.Panel.ReadGlass()?.ToRows());
        Assert.Empty(bench.Panel.Violations);
    }

    [Theory]
    [InlineData("ssd1322-256x64", 113, null, 1, 0)]
    [InlineData("ssd1322-256x64", 106, 2, -6, 2)]
    [InlineData("ssd1322-256x64-zjy", 99, null, 3, 0)]
    [InlineData("ssd1327-96x96", 15, 1, -1, 1)]
    public void Offsets_move_a_grey_picture_by_single_pixels(string model, int column, int? row, int right, int down)
    {
        using var bench = new Bench(Wiring.Of(model, BusKind.Spi4) with { ColumnOffset = column, RowOffset = row });
        bench.Reach(PowerGoal.On).ShowNoise(seed: 1);

        Bitmap expected = bench.Picture.Clone();
        expected.Clear();
        expected.Draw(bench.Picture, right, down);
        Assert.Equal(expected.Data.ToArray(), bench.Panel.ReadGlass()?.Data.ToArray());
    }

    [Fact]
    public void Models_are_found_in_any_letter_case()
    {
        Assert.Equal("gdon0096pgw", PanelModels.Find("GDON0096PGW")?.Name);
        Assert.Null(PanelModels.Find("ssd1306"));
    }

    [Fact]
    public void The_bands_of_every_model_cover_its_glass()
    {
        Assert.All(PanelModels.All, model =>
            Assert.Equal(model.Width * model.Height, model.Bands.Sum(band => band.Area.Width * band.Area.Height)));
    }

    [Fact]
    public void The_list_names_every_model() =>
        Assert.All(PanelModels.All, model => Assert.Contains($"\n{model.Name} ", PanelModels.Table()));
}
