using Oledd.Devices.Gpio;

namespace Oledd.Panels.Tests;

public sealed class ModelSearchTests
{
    private static readonly PanelSettings I2c = new() { Bus = BusKind.I2c };

    private static readonly PanelSettings Spi = new()
    {
        Bus = BusKind.Spi4,
        DcPin = Pin.TryParse("GPIO24", out Pin pin) ? pin : null,
    };

    [Fact]
    public void Every_model_is_tried_or_offered_as_a_look_alike_on_each_serial_bus_that_it_has()
    {
        foreach (PanelSettings wiring in new[] { I2c, Spi, Spi with { Bus = BusKind.Spi3 } })
        {
            foreach (PanelModel model in PanelModels.All.Where(model => model.Buses.Contains(wiring.Bus)))
            {
                IReadOnlyList<PanelSettings> trials = ModelSearch.InTrialOrder(wiring, ModelSearch.ShapeOf(model));

                Assert.Contains(model, trials.SelectMany(ModelSearch.LookAlikes).Select(settings => settings.Model));
            }
        }
    }

    [Fact]
    public void The_commonest_models_come_first()
    {
        Assert.Equal(["ssd1306-128x64", "sh1106-128x64"], Names(I2c, GlassShape.Oblong)[..2]);
        Assert.Equal("ssd1306-128x64", Names(Spi, GlassShape.Oblong)[0]);
        Assert.Equal("ssd1306-128x32", Names(I2c, GlassShape.Strip)[0]);
    }

    [Fact]
    public void An_SSD1316_is_ruled_out_before_the_usual_pump_command_even_if_the_configuration_says_otherwise()
    {
        PanelSettings configured = Spi with { Model = PanelModels.Find("ssd1306-128x32")! };

        Assert.Equal(["tso12832-00", "ssd1306-128x32"], Names(configured, GlassShape.Strip)[..2]);
    }

    [Fact]
    public void A_CH1115_is_ruled_out_before_48_rows_which_it_reads_as_10_volts()
    {
        Assert.Equal(["x050-8848tswyg02", "ssd1306-64x48"], Names(I2c, GlassShape.Square)[1..3]);
    }

    [Fact]
    public void Each_grey_model_gets_a_trial_of_its_own()
    {
        Assert.Equal(["ssd1322-256x64", "ssd1322-256x64-zjy", "sh1122-256x64"], Names(Spi, GlassShape.Strip)[^3..]);
        Assert.Equal(["ssd1327-128x128", "ssd1327-96x96", "ssd1327-128x128-zjy"], Names(I2c, GlassShape.Square)[3..6]);
    }

    [Fact]
    public void No_grey_trial_overdrives_a_chip_on_glass_that_could_be_taken_for_its_own()
    {
        var overdriven =
            from tried in ModelSearch.Candidates(Spi)
            from actual in PanelModels.All
            where tried.Model.Format.HasLevels && ModelSearch.Overdrives(tried, actual)
            select (tried.Model.Name, ModelSearch.ShapeOf(tried.Model), actual.Name, ModelSearch.ShapeOf(actual));

        Assert.Equal([("sh1122-256x64", GlassShape.Strip, "x050-8848tswyg02", GlassShape.Oblong)], overdriven);
    }

    [Fact]
    public void No_trial_starts_the_pump_of_a_board_that_is_said_to_have_its_own_supply()
    {
        IEnumerable<PanelSettings> trials = Enum.GetValues<GlassShape>()
            .SelectMany(shape => ModelSearch.InTrialOrder(I2c with { Supply = Supply.External }, shape));

        Assert.Equal([Supply.External], trials.Select(trial => trial.SupplyInUse).Distinct());
    }

    [Fact]
    public void A_clock_that_is_too_fast_for_a_model_does_not_rule_it_out()
    {
        Assert.Contains("sh1106-128x64", Names(Spi with { ClockHz = 10_000_000 }, GlassShape.Oblong));
    }

    private static string[] Names(PanelSettings wiring, GlassShape shape) =>
        [.. ModelSearch.InTrialOrder(wiring, shape).Select(trial => trial.Model.Name)];
}
