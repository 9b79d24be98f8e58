using System.Text;
using Oledd.Base;
using Oledd.Base.Ini;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Tests.Released;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Configuration;

public class ConfigurationTests
{
    private static readonly string EveryKey = File.ReadAllText(ReleasedSurfaceTests.Sample("every-key.conf"));

    [Fact]
    public void No_keys_give_a_virtual_panel_with_the_documented_defaults()
    {
        DaemonSettings settings = Settings.Parse("");

        DisplaySettings panel = Assert.Single(settings.Displays);
        Assert.Equal(("/run/oledd/oledd.sock", "system"), (settings.Socket, settings.DBus));
        Assert.Equal(
            (BusKind.Virtual, (128, 64), 100, 60), (panel.Hardware.Bus, panel.Size, panel.Brightness, panel.MaxFps));
        Assert.Equal((10, 6), (panel.Hardware.RefreshEvery.TotalSeconds, panel.Hardware.ReinitEvery.TotalHours));
        Assert.Equal((1, 10), (panel.Care.ShiftEvery.TotalMinutes, panel.Care.DimAfter.TotalMinutes));
        Assert.Equal(Moment.Never, panel.Care.SleepAfter);
    }

    [Fact]
    public void Every_key_reaches_its_setting()
    {
        DaemonSettings settings = Settings.Parse(EveryKey);

        DisplaySettings panel = settings.Displays[0];
        PanelSettings hardware = panel.Hardware;
        Assert.Equal(("video", "session", "/opt/fonts"), (settings.Group, settings.DBus, settings.FontDirs[1]));
        Assert.Equal(
            ("gdon0096pgw", 0x3D, 0x70, 2),
            (hardware.Model.Name, hardware.Address, hardware.MuxAddress, hardware.MuxChannel));
        Assert.Equal(
            (100_000, 61, false, Supply.External),
            (hardware.ClockHz, hardware.MaxTransfer, hardware.MixedTransfers, hardware.Supply));
        Assert.Equal("GPIO25 !GPIO22 gpiochip0:23", $"{hardware.ResetPin} {hardware.VddPin} {hardware.VccPin}");
        Assert.Equal((new Orientation(90, MirrorX: true), (64, 128)), (panel.Orientation, panel.Size));
        Assert.Equal(
            (80, 30, 5, "Gone fishing # back soon"),
            (panel.Brightness, panel.MaxFps, panel.PageDwell.Seconds, panel.Farewell));
        Assert.Equal("!GPIO4", panel.Buttons[Button.Dismiss].ToString());
        var care = new CareSettings
        {
            ShiftRange = 3,
            ShiftClip = true,
            DimBrightness = 10,
            Night = new NightHours(new TimeOnly(23, 0), new TimeOnly(7, 0)),
            NightAction = NightAction.Dim,
            NightOverride = TimeSpan.FromMinutes(2),
        };
        Assert.Equal(care, panel.Care);
        Assert.Equal(8, settings.Displays[1].Hardware.DataPins.Count);
    }

    [Fact]
    public void The_shipped_configuration_is_valid_also_with_its_examples_uncommented()
    {
        string[] lines = File.ReadAllLines(Repository.PathTo("systemd/oledd.conf"));
        IEnumerable<string> uncommented = lines.Select(line => line is ['#', not ' ', ..] ? line[1..] : line);

        Assert.Equal(BusKind.Virtual, Settings.Parse(string.Join('\n', lines)).Displays[0].Hardware.Bus);
        Assert.Equal(BusKind.I2c, Settings.Parse(string.Join('\n', uncommented)).Displays[0].Hardware.Bus);
    }

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("latin1", false, "\n")]
    public void Files_are_read_as_people_save_them(string encodingName, bool withMark, string newline)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string text = """
            ; Réglages
            [ PANEL ]  # the only one
              Model = "TSO12832-00"   ; it's white
            MAX_FPS=30
            farewell = 'À bientôt'
            brightness = 50 %
            dim-after = 90 S
            """.ReplaceLineEndings(newline);

        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        DisplaySettings panel = new ConfigurationSource("test.conf", []).Parse(bytes).Displays[0];

        Assert.Equal(
            ("tso12832-00", 30, "À bientôt", 50, 90),
            (panel.Hardware.Model.Name, panel.MaxFps, panel.Farewell, panel.Brightness,
                panel.Care.DimAfter.TotalSeconds));
    }

    [Theory]
    [InlineData(0x3C, "0x3c", "0X3C", "3C", "3ch", "60", "0x78", "78", "120")]
    [InlineData(0x3D, "0x3d", "3D", "61", "0x7A", "7a", "122")]
    public void Addresses_are_read_however_they_are_written(int address, params string[] spellings)
    {
        Assert.All(spellings, text => Assert.Equal(address, Settings.Panel($"address = {text}").Hardware.Address));
    }

    [Theory]
    [InlineData("[panel]\nrotatoin = 90", "test.conf:2: unknown key 'rotatoin' in [panel]; did you mean 'rotation'?")]
    [InlineData("[panel]\n\nrotation = 45", "test.conf:3: rotation: '45' is not allowed; use 0, 90, 180 or 270")]
    [InlineData(
        "[panel]\nmodel = gdon096pgw",
        "test.conf:2: model: there is no model 'gdon096pgw'; did you mean 'gdon0096pgw'?")]
    [InlineData("[panel]\naddress = 0x60", "test.conf:2: address: '0x60' is not allowed; use 0x3c or 0x3d")]
    [InlineData("[panel]\nmux-address = 0x20", "test.conf:2: mux-address: '0x20' is not allowed; use 0x70 to 0x77")]
    [InlineData("[panel]\nmux-channel = 8", "test.conf:2: mux-channel: '8' is not allowed; use a whole number from 0")]
    [InlineData("[panel]\nrefresh-every = 9ms", "test.conf:2: refresh-every: '9ms' is not allowed; use a duration")]
    [InlineData("[panel]\nreinit-every = 99ms", "test.conf:2: reinit-every: '99ms' is not allowed; use a duration")]
    [InlineData("[panel]\nbus = spi", "test.conf:2: bus: 'spi' is not allowed; did you mean 'spi4'?")]
    [InlineData("[panel]\nbus = i2c", "test.conf:1: model: is needed for a real panel")]
    [InlineData("[panel]\nmodel = tso12832-00\nbus = i2c\ndevice = /dev/i2c-1", "test.conf:3: bus: ")]
    [InlineData("[panel]\nmax-fps = 1\nmax_fps = 2", "test.conf:3: max-fps: is already set at test.conf:2")]
    [InlineData("[panel]\ndim-after = soon", "test.conf:2: dim-after: 'soon' is not allowed; use a duration")]
    [InlineData("[panel]\nbus-share = 0%", "test.conf:2: bus-share: '0%' is not allowed; use a percentage from 1 to")]
    [InlineData("[panel]\nbus-share = 101", "test.conf:2: bus-share: '101' is not allowed")]
    [InlineData("[panel]\nnight-hours = 25-7", "test.conf:2: night-hours: '25-7' is not allowed")]
    [InlineData("[panel]\nreset-pin = GPIO25", "test.conf:2: reset-pin: a panel with pins needs a bus")]
    [InlineData("[panel]\nnext-button = GPIO4\ndismiss-button = !GPIO4", "test.conf:3: dismiss-button: GPIO4 is")]
    [InlineData("[panel a-b]\n[panel a_b]", "test.conf:2: the panel names 'a-b' and 'a_b' would be the same")]
    [InlineData("[panle]\nrotation = 90", "test.conf:1: unknown section 'panle'; did you mean 'panel'?")]
    [InlineData("[panel ../x]", "test.conf:1: '../x' is no panel name")]
    [InlineData("rotation = 90", "test.conf:1: 'rotation' must be under [daemon] or [panel]")]
    [InlineData("[panel]\nrotation 90", "test.conf:2: expected 'key = value' or '[section]', not 'rotation 90'")]
    [InlineData("[daemon]\ndbus = sytem", "test.conf:2: dbus: 'sytem' is not allowed; use system, session, none")]
    public void A_mistake_is_named_with_its_place_and_what_is_allowed(string text, string expected)
    {
        string message = Assert.Throws<ConfigurationException>(() => Settings.Parse(text)).Message;

        Assert.StartsWith(expected, message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData("1", 1)]
    [InlineData("40%", 40)]
    [InlineData("100 %", 100)]
    public void The_share_of_the_bus_may_have_a_percent_sign(string text, int percent) =>
        Assert.Equal(percent, Settings.Panel($"bus-share = {text}").Hardware.BusShare);

    [Fact]
    public void Two_panels_cannot_share_an_address()
    {
        const string panel = "model = gdon0096pgw\ndevice = /dev/i2c-1\n";

        var failure =
            Assert.Throws<ConfigurationException>(() => Settings.Parse($"[panel a]\n{panel}[panel b]\n{panel}"));

        Assert.StartsWith("test.conf:4: address: ", failure.Message);
    }

    [Fact]
    public void Set_overrides_the_first_panel_or_a_named_one()
    {
        DaemonSettings settings = Settings.Parse(
            "[panel left]\nrotation = 90\n[panel right]",
            "panel.rotation=180", "panel.right.max-fps=5", "daemon.dbus=none");

        Assert.Equal(
            (180, 5, "none"), (settings.Displays[0].Orientation.Rotation, settings.Displays[1].MaxFps, settings.DBus));
    }

    [Fact]
    public void Damaged_files_are_read_or_refused_in_plain_text()
    {
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < Mutation.Rounds; round++)
        {
            byte[] damaged = Mutation.Of(Encoding.UTF8.GetBytes(EveryKey), random);
            if (Record.Exception(() => new ConfigurationSource("test.conf", []).Parse(damaged)) is { } failure)
            {
                refused++;
                Assert.DoesNotContain(
                    Assert.IsType<ConfigurationException>(failure).Message, letter => letter is < ' ' and not '\n');
            }
        }

        Assert.InRange(refused, 1, Mutation.Rounds - 1);
    }
}
