using System.Text;
using Oledd.Daemon.Setup;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Setup;

public sealed class QuestionTests : IDisposable
{
    private static readonly PanelSettings I2c = new() { Bus = BusKind.I2c };

    private readonly StringWriter _screen = new();
    private readonly List<(PanelSettings Panel, Orientation Orientation)> _shown = [];

    [Fact]
    public void Garbage_under_the_commonest_model_leads_to_the_SH1106()
    {
        Assert.Equal("sh1106-128x64", Glass("", "3", "1").FindModel(I2c)?.Model.Name);
        Assert.Equal(["ssd1306-128x64", "sh1106-128x64"], _shown.Select(shown => shown.Panel.Model.Name));
    }

    [Fact]
    public void A_question_about_the_glass_takes_no_Enter_and_no_nonsense_for_an_answer()
    {
        Assert.Equal("sh1106-128x64", Glass("1", "", "0", "5", "yes", "4", "1").FindModel(I2c)?.Model.Name);
    }

    [Fact]
    public void A_look_alike_is_taken_only_if_it_works()
    {
        Assert.Equal("ssd1315-128x64", Glass("1", "1", "3", "4", "2", "1").FindModel(I2c)?.Model.Name);
    }

    [Fact]
    public void Glass_that_stays_dark_gets_advice_and_a_way_back_to_the_wiring()
    {
        int trials = ModelSearch.InTrialOrder(I2c, GlassShape.Strip).Count;

        Assert.Null(Glass(["2", .. Enumerable.Repeat("4", trials), "2"]).FindModel(I2c));
        Assert.Contains("stayed dark", _screen.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_shifted_picture_is_moved_once_no_model_fits()
    {
        string[] others = [.. ModelSearch.InTrialOrder(I2c, GlassShape.Oblong).Skip(2).Select(_ => "3")];

        PanelSettings? panel = Glass(["1", "3", "2", .. others, "y", "r 9", "x", "l 2", "u", "ok"]).FindModel(I2c);

        Assert.Equal(("sh1106-128x64", 0, 63), (panel?.Model.Name, panel?.ColumnOffset, panel?.RowOffset));
    }

    [Theory]
    [InlineData("1", 0, false, false)]
    [InlineData("2", 180, false, false)]
    [InlineData("3", 270, false, false)]
    [InlineData("4", 90, false, false)]
    [InlineData("5", 0, true, false)]
    [InlineData("6", 0, false, true)]
    [InlineData("7", 90, true, false)]
    [InlineData("8", 90, false, true)]
    public void Each_F_has_its_cure(string seen, int rotation, bool mirrorX, bool mirrorY)
    {
        var cure = new Orientation(rotation, mirrorX, mirrorY);

        Assert.Equal(cure, Glass("2", "no", seen, "yes").FindOrientation(I2c));
        Assert.Equal(cure, _shown[^1].Orientation);
    }

    [Theory]
    [InlineData("ssd1306-128x64", false, "", 0, false)]
    [InlineData("ssd1306-128x64", true, "", 0, true)]
    [InlineData("ssd1306-128x64", false, "2,,3,1", 2, true)]
    [InlineData("ssd1315-128x64", true, "2,2", 1, false)]
    [InlineData("sh1106-128x64", false, "2,1", 0, false)]
    public void Scrolling_is_set_by_what_the_stripes_did(string model, bool was, string answers, int plays, bool isOn)
    {
        var played = new List<PanelSettings>();
        var question = new ScrollQuestion(Answering(answers.Split(',')), played.Add);

        PanelSettings panel = question.Ask(I2c with { Model = PanelModels.Find(model)!, HardwareScroll = was });

        Assert.Equal((plays, isOn), (played.Count, panel.HardwareScroll));
    }

    [Fact]
    public void The_end_of_input_and_q_cancel()
    {
        Assert.Throws<OperationCanceledException>(() => Glass("1").FindModel(I2c));
        Assert.Throws<OperationCanceledException>(() => Glass("1", "q", "1", "1").FindModel(I2c));
    }

    [Fact]
    public void A_chip_that_answers_takes_the_place_of_the_virtual_panel_and_keeps_its_pins()
    {
        (string name, PanelSettings wiring) = Wiring("[panel top]\nbus = virtual\nvcc-pin = GPIO23", "");

        Assert.Equal(("top", "/dev/i2c-3", 0x3D), (name, wiring.Device, wiring.Address));
        Assert.Equal("GPIO23", wiring.VccPin.ToString());
    }

    [Theory]
    [InlineData("", BusKind.Spi4, "GPIO24")]
    [InlineData("none", BusKind.Spi3, "")]
    public void SPI_is_asked_for_its_pins(string answer, BusKind bus, string dc)
    {
        (_, PanelSettings wiring) = Wiring("", "3", "2", "24", answer, "!GPIO5");

        Assert.Equal((bus, "/dev/spidev0.1"), (wiring.Bus, wiring.Device));
        Assert.Equal((dc, "!GPIO5"), (wiring.DcPin.ToString(), wiring.ResetPin.ToString()));
    }

    [Fact]
    public void A_second_panel_may_not_take_the_first_ones_reset_line()
    {
        const string first = "[panel]\nmodel = ssd1306-128x64\nbus = i2c\nreset-pin = GPIO25";

        (string name, PanelSettings wiring) = Wiring(first, "4", "1", "2", "", "", "4", "1", "2", "", "GPIO6");

        Assert.Contains("GPIO25 is another panel's reset-pin", _screen.ToString(), StringComparison.Ordinal);
        Assert.Equal(("panel2", "GPIO6"), (name, wiring.ResetPin.ToString()));
    }

    public void Dispose() => _screen.Dispose();

    private Dialog Answering(string[] answers) =>
        new(new StringReader(string.Concat(answers.Select(answer => answer + "\n"))), _screen, CancellationToken.None);

    private GlassQuestions Glass(params string[] answers) =>
        new(Answering(answers), (panel, orientation) => _shown.Add((panel, orientation)));

    private (string, PanelSettings) Wiring(string file, params string[] answers)
    {
        var detection = new Detection([], [("/dev/i2c-3", 0x3D)], ["/dev/spidev0.0", "/dev/spidev0.1"]);
        var text = new ConfigurationText("oledd.conf", Encoding.UTF8.GetBytes(file));
        return new WiringQuestions(Answering(answers), text.Read().Displays, () => detection).Ask();
    }
}
