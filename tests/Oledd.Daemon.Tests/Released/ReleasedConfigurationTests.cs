using Oledd.Base;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Devices.Buttons;
using Oledd.Graphics;
using Oledd.Panels;
using Oledd.Values.Formats;

namespace Oledd.Daemon.Tests.Released;

/// <summary>These files name buses and pins, so they are only read, and no daemon runs with them.</summary>
public class ReleasedConfigurationTests
{
    public static TheoryData<string> Samples(string pattern) => [.. Releases.Find(pattern)];

    [Theory]
    [MemberData(nameof(Samples), "every-key.conf")]
    public void Every_released_key_is_still_read(string sample)
    {
        string[] headings = [.. File.ReadLines(Releases.PathTo(sample))
            .Where(line => line.StartsWith("[panel", StringComparison.OrdinalIgnoreCase))];

        Assert.Equal(
            headings.Select(heading => heading.Trim('[', ']').Split(' ').ElementAtOrDefault(1) ?? "main"),
            Load(sample).Displays.Select(display => display.Name));
    }

    [Theory]
    [MemberData(nameof(Samples), "models.txt")]
    public void Every_released_model_is_still_there_with_its_size(string sample) => Assert.Empty(
        File.ReadLines(Releases.PathTo(sample))
            .Except(PanelModels.All.Select(model => $"{model.Name} {model.Width}x{model.Height}")));

    [Fact]
    public void The_daemon_keys_of_0_2_0_mean_the_same()
    {
        DaemonSettings settings = Load("0.2.0/every-key.conf");

        Assert.Equal(
            ("/run/panels/oledd.sock", "video", "unix:path=/run/panels/bus"),
            (settings.Socket, settings.Group, settings.DBus));
        Assert.Equal(("/var/lib/panels", "/etc/panels/layers.d"), (settings.StateDir, settings.LayersDir));
        Assert.Equal(["/usr/share/fonts/X11/misc", "/opt/fonts"], settings.FontDirs);
        Assert.Equal(["unifont", "Symbola_hint", "DejaVuSans"], settings.FontFallback);
        Assert.Equal(
            (TemperatureUnit.Fahrenheit, true, "de"),
            (settings.Locale.TemperatureUnit, settings.Locale.HasTwelveHours, settings.Locale.Language.Code));
    }

    [Fact]
    public void The_hardware_keys_of_0_2_0_mean_the_same()
    {
        IReadOnlyList<DisplaySettings> displays = Load("0.2.0/every-key.conf").Displays;
        (PanelSettings main, PanelSettings grey) = (displays[0].Hardware, displays[1].Hardware);

        Assert.Equal(("ssd1315-128x64", BusKind.I2c, "/dev/i2c-3"), (main.Model.Name, main.Bus, main.Device));
        Assert.Equal((0x3D, 0x71, 2), (main.Address, main.MuxAddress, main.MuxChannel));
        Assert.Equal((400_000, 61, false), (main.ClockHz, main.MaxTransfer, main.MixedTransfers));
        Assert.Equal((true, 40, Supply.External), (main.HardwareScroll, main.BusShare, main.Supply));
        Assert.Equal("GPIO25 !GPIO22 gpiochip0:23", $"{main.ResetPin} {main.VddPin} {main.VccPin}");
        Assert.Equal((0.5, 24), (main.RefreshEvery.TotalSeconds, main.ReinitEvery.TotalHours));
        Assert.Equal(("ssd1327-96x96", 8, 4), (grey.Model.Name, grey.ColumnOffset, grey.RowOffset));
        Assert.Equal("GPIO24 GPIO8 GPIO7", $"{grey.DcPin} {grey.CsPin} {grey.StrobePin}");
        Assert.Equal("GPIO5 GPIO6 GPIO12 GPIO13 GPIO16 GPIO19 GPIO20 GPIO21", string.Join(' ', grey.DataPins));
    }

    [Fact]
    public void The_picture_and_care_keys_of_0_2_0_mean_the_same()
    {
        IReadOnlyList<DisplaySettings> displays = Load("0.2.0/every-key.conf").Displays;
        DisplaySettings main = displays[0];

        Assert.Equal(new Orientation(180, MirrorX: true, MirrorY: true), main.Orientation);
        Assert.Equal(
            (80, 30, 5, "Gone fishing # back soon"),
            (main.Brightness, main.MaxFps, main.PageDwell.TotalSeconds, main.Farewell));
        Assert.Equal(["clock", "status", "disks", "warning"], main.Pages!.Names);
        Assert.Empty(displays[1].Pages!.Names);
        Assert.Equal("sensor(bh1750/illuminance)", main.Care.Curve!.Value.ToString());
        Assert.Equal([new(0, 5), new(50, 40), new CurvePoint(400, 100)], main.Care.Curve.Points);
        var care = new CareSettings
        {
            ShiftEvery = TimeSpan.FromMinutes(2),
            ShiftRange = 3,
            ShiftClip = true,
            DimAfter = TimeSpan.FromMinutes(5),
            DimBrightness = 10,
            SleepAfter = TimeSpan.FromHours(2),
            Night = new NightHours(new TimeOnly(23, 0), new TimeOnly(7, 0)),
            NightAction = NightAction.Dim,
            NightOverride = Moment.Never,
        };
        Assert.Equal(care, main.Care with { Curve = null });
    }

    [Fact]
    public void The_button_keys_of_0_2_0_mean_the_same()
    {
        IReadOnlyList<DisplaySettings> displays = Load("0.2.0/every-key.conf").Displays;
        var pins = displays[0].Buttons;
        ButtonSettings front = displays[0].NamedButtons[0];

        Assert.Equal("GPIO17 GPIO27 !GPIO4", $"{pins[Button.Next]} {pins[Button.Previous]} {pins[Button.Dismiss]}");
        Assert.Equal("!GPIO26", Assert.IsType<PinSource>(front.Source).Pin.ToString());
        ButtonSettings[] onMain =
        [
            new("front", front.Source)
            {
                Tap = new(ButtonActionKind.Next),
                DoubleTap = new(ButtonActionKind.Page, "clock"),
                DoubleTapTime = TimeSpan.FromMilliseconds(250),
                Hold = new(ButtonActionKind.Sleep),
                HoldTime = TimeSpan.FromSeconds(2),
            },
            new("remote", new KeySource("/dev/input/by-path/platform-ir-event", 164)),
            new("left", new KnobSource("rotary@5", 1, KnobDirection.Counterclockwise))
            {
                Tap = new(ButtonActionKind.Previous),
            },
            new("right", new KnobSource("rotary@5", 0, KnobDirection.Clockwise)) { Tap = new(ButtonActionKind.Next) },
        ];
        var onGrey = new ButtonSettings("push", new KeySource("button@d", 28))
        {
            Tap = new(ButtonActionKind.Dismiss),
            Hold = new(ButtonActionKind.Event),
        };
        Assert.Equal(onMain, displays[0].NamedButtons);
        Assert.Equal([onGrey], displays[1].NamedButtons);
    }

    private static DaemonSettings Load(string sample) => new ConfigurationSource(Releases.PathTo(sample), []).Load();
}
