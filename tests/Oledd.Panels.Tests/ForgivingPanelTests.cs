using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Emulation;

namespace Oledd.Panels.Tests;

public sealed class ForgivingPanelTests
{
    private readonly FakeTimeProvider _time = new();
    private ForgivingPanel _panel;

    public ForgivingPanelTests() => _panel = Lit("ssd1306-128x64");

    private double MillisecondsToPicture => (_panel.Due - _panel.BusyUntil).TotalMilliseconds;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_frame_is_held_back_until_its_last_byte(byte addressingMode)
    {
        Command(0x20, addressingMode);
        Data(new byte[1023]);
        Assert.Equal(250, MillisecondsToPicture);

        Data(0);
        Assert.True(_panel.Due <= _time.Now());

        _panel.TakePicture();
        Assert.Equal(TimeSpan.MaxValue, _panel.Due);
    }

    [Fact]
    public void A_frame_sent_by_pages_ends_with_the_last_page()
    {
        _panel = Lit("sh1106-128x64");
        for (int page = 0; page < 8; page++)
        {
            Assert.True(_panel.Due > _time.Now());
            Command((byte)(0xB0 + page), 0x00, 0x10);
            Data(new byte[132]);
        }

        Assert.True(_panel.Due <= _time.Now());
    }

    [Theory]
    [InlineData("ssd1327-128x128", "00A100A053A87F15003F75007F", 1, 2)]
    [InlineData("ssd1327-128x128", "00A100A051A87F15003F75007F", 2, 1)]
    [InlineData("ssd1322-256x64", "80A0C014C01180CAC03F8015C01CC05B8075C000C03F805C", 2, 1)]
    [InlineData("sh1122-256x64", "00A0C0B0000010", 2, 1)]
    public void A_grey_frame_keeps_its_levels_and_ends_with_its_last_byte(
        string model, string setUp, int first, int second)
    {
        _panel = Lit(model);
        _panel.Write(Convert.FromHexString(setUp));
        Data([0x21, .. new byte[8190]]);
        Assert.Equal(250, MillisecondsToPicture);

        Data(0x77);
        Assert.True(_panel.Due <= _time.Now());
        Bitmap glass = _panel.TakePicture()!;
        Assert.Equal((first, second, 0x77), (glass.LevelAt(0, 0), glass.LevelAt(1, 0), (int)glass.Data[^1]));
    }

    /// <summary>Each sets the panel up as u8g2 does, upright or turned, and goes to its first pixel.</summary>
    [Theory]
    [InlineData("ssd1327-96x96", "00A100A051A220A85F15083775005F", 0, 0)]
    [InlineData("ssd1327-96x96", "00A100A042A260A85F15083775005F", 95, 95)]
    [InlineData("sh1122-256x64", "00A0C040B0000010", 0, 0)]
    [InlineData("sh1122-256x64", "00A1C860B0000010", 255, 63)]
    [InlineData("ssd1322-256x64", "80A0C006C01180CAC03F8015C01CC05B8075C000C03F805C", 255, 63)]
    [InlineData("ssd1322-256x64-zjy", "80A0C016C01180CAC03F8015C018C0578075C000C03F805C", 0, 0)]
    public void A_grey_programs_first_pixel_is_in_a_corner(string model, string setUp, int x, int y)
    {
        _panel = Lit(model);
        _panel.Write(Convert.FromHexString(setUp));
        Data(0x90, 0x00);

        Assert.Equal(9, _panel.TakePicture()!.LevelAt(x, y));
    }

    [Fact]
    public void A_program_that_draws_only_the_first_corner_is_waited_for_once()
    {
        Data(1, 2, 3);
        Assert.Equal(250, MillisecondsToPicture);
        _panel.TakePicture();

        Command(0xB0, 0x00, 0x10);
        Data(4, 5, 6);
        Assert.Equal(15, MillisecondsToPicture);
    }

    [Theory]
    [InlineData(new byte[] { 0x26, 0, 1, 0, 1, 0, 0xFF }, 3, 8)]
    [InlineData(new byte[] { 0x27, 0, 1, 0, 1, 0, 0xFF }, 125, 8)]
    [InlineData(new byte[] { 0x26, 0, 2, 0, 7, 0, 0xFF }, 0, 8)]
    [InlineData(new byte[] { 0x29, 0, 0, 0, 7, 2 }, 3, 2)]
    [InlineData(new byte[] { 0xA3, 4, 20, 0x2A, 0, 0, 0, 7, 2 }, 125, 22)]
    public void Scrolling_steps_every_five_frames(byte[] setUp, int x, int y)
    {
        Command(0xB1);
        Data(1);
        Command([.. setUp, 0x2F]);

        // The first step comes at once, and five frames take 47 ms.
        _time.Advance(TimeSpan.FromMilliseconds(100));

        var expected = new Bitmap(128, 64) { [x, y] = true };
        Assert.True(expected.SameAs(_panel.TakePicture()!));
        Assert.InRange((_panel.Due - _time.Now()).TotalMilliseconds, 39, 41);
        Command(0x2E);
        _panel.TakePicture();
        Assert.Equal(TimeSpan.MaxValue, _panel.Due);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(499)]
    public void A_frame_drawn_in_a_short_dark_spell_is_shown_when_the_light_returns(int milliseconds)
    {
        _panel.TakePicture();
        Command(0x20, 0, 0xAE);
        Data([0x01, .. new byte[1023]]);
        _time.Advance(TimeSpan.FromMilliseconds(milliseconds));
        Assert.True(_panel.Due > _time.Now());

        Command(0xAF);
        Assert.True(_panel.Due <= _time.Now());
        Assert.True(_panel.TakePicture()![0, 0]);
        Assert.Equal(TimeSpan.MaxValue, _panel.Due);
    }

    [Fact]
    public void A_dark_spell_shows_after_half_a_second_whatever_is_sent_meanwhile()
    {
        Command(0xAE);
        TimeSpan end = _panel.BusyUntil + TimeSpan.FromMilliseconds(500);
        _time.Advance(TimeSpan.FromMilliseconds(300));
        Command(0xAE);
        Data(1, 2, 3);
        Assert.Equal(end, _panel.Due);

        _time.Advance(end - _time.Now());
        Assert.Null(_panel.TakePicture());
        Assert.Equal(TimeSpan.MaxValue, _panel.Due);
    }

    [Fact]
    public void Every_model_takes_any_bytes_and_can_then_be_switched_off()
    {
        var random = new Random(1);
        foreach (PanelModel model in PanelModels.All)
        {
            _panel = Lit(model.Name);
            for (int round = 0; round < 300; round++)
            {
                var message = new byte[random.Next(100)];
                random.NextBytes(message);
                _panel.Write(message);
                _time.Advance(TimeSpan.FromMilliseconds(10));
                _panel.TakePicture();
            }

            Command([.. Enumerable.Repeat<byte>(0xE3, 15), 0xFD]);
            _panel.Write([model.Controller.Family.TakesArgumentsAsData ? (byte)0x40 : (byte)0x00, 0x12]);
            Command(0xAE);
            Assert.Null(_panel.TakePicture());
        }
    }

    private ForgivingPanel Lit(string model)
    {
        var panel = new ForgivingPanel(PanelModels.Find(model)!, _time);
        panel.Write([0x00, 0xA1, 0xC8, 0xAF]);
        return panel;
    }

    private void Command(params byte[] bytes) => _panel.Write([0x00, .. bytes]);

    private void Data(params byte[] bytes) => _panel.Write([0x40, .. bytes]);
}
