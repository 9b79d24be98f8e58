using Oledd.Base.Ini;
using Oledd.Daemon.Care;
using Oledd.Devices.Gpio;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Configuration;

/// <summary>Reads the keys of a [panel].</summary>
internal static class PanelSection
{
    public static DisplaySettings Read(string name, Section section)
    {
        var usual = new DisplaySettings(name, ReadHardware(section));
        DisplaySettings settings = usual with
        {
            Orientation = new Orientation(
                section.Read("rotation", Syntax.Rotation) ?? 0,
                section.Read("mirror-x", IniSyntax.YesNo) ?? false,
                section.Read("mirror-y", IniSyntax.YesNo) ?? false),
            Brightness = section.Read("brightness", Syntax.Percent) ?? usual.Brightness,
            MaxFps = section.Read("max-fps", IniSyntax.Whole(1, 1000)) ?? usual.MaxFps,
            Pages = ReadPages(section),
            PageDwell = section.Read("page-dwell", Syntax.Duration) ?? usual.PageDwell,
            Farewell = section.Text("farewell"),
            Buttons = ReadButtons(section),
            Care = ReadCare(section),
        };
        if (settings.Farewell?.Length > LayerLimits.TextLength)
        {
            section.Reject("farewell", $"the limit on its length is {LayerLimits.TextLength}");
        }

        section.RejectUnknown();
        return settings;
    }

    private static PageChoice? ReadPages(Section section)
    {
        if (section.Words("pages") is not { } names)
        {
            return null;
        }

        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            section.Reject("pages", $"names {SafeText.Quote(repeated)} twice");
        }

        bool isNone = names is [string only] && only.Equals("none", StringComparison.OrdinalIgnoreCase);
        return new PageChoice(isNone ? [] : names, section.PlaceOf("pages"));
    }

    private static PanelSettings ReadHardware(Section section)
    {
        string? device = section.Text("device");
        BusKind bus = section.Read("bus", Syntax.OneOf(Enum.GetValues<BusKind>(), BusKinds.Spelling))
            ?? BusOf(device, section);
        var usual = new PanelSettings { Model = ReadModel(section, bus), Bus = bus, Device = device };
        return usual with
        {
            Address = section.Read("address", IniSyntax.PanelAddress) ?? usual.Address,
            MuxAddress = section.Read("mux-address", IniSyntax.MuxAddress),
            MuxChannel = section.Read("mux-channel", IniSyntax.Whole(0, 7)),
            ClockHz = section.Read("clock", Syntax.Frequency),
            MaxTransfer = section.Read("max-transfer", IniSyntax.Whole(1, 65536)),
            MixedTransfers = section.Read("mixed-transfers", IniSyntax.YesNo) ?? usual.MixedTransfers,
            HardwareScroll = section.Read("hardware-scroll", IniSyntax.YesNo) ?? usual.HardwareScroll,
            BusShare = section.Read("bus-share", Syntax.PercentFrom(1)) ?? usual.BusShare,
            Supply = section.Read("supply", Syntax.Choice<Supply>()),
            ResetPin = section.Read("reset-pin", Syntax.Line),
            VddPin = section.Read("vdd-pin", Syntax.Line),
            VccPin = section.Read("vcc-pin", Syntax.Line),
            DcPin = section.Read("dc-pin", Syntax.Line),
            CsPin = section.Read("cs-pin", Syntax.Line),
            StrobePin = section.Read("strobe-pin", Syntax.Line),
            DataPins = ReadPins(section, "data-pins"),
            ColumnOffset = section.Read("column-offset", IniSyntax.Whole(0, 224)),
            RowOffset = section.Read("row-offset", IniSyntax.Whole(0, 127)),
            RefreshEvery = section.Read("refresh-every", Syntax.Duration) ?? usual.RefreshEvery,
            ReinitEvery = section.Read("reinit-every", Syntax.Duration) ?? usual.ReinitEvery,
        };
    }

    /// <summary>Without a valid bus key, the device decides the bus. Pins without either are a mistake.</summary>
    private static BusKind BusOf(string? device, Section section)
    {
        if (section.Text("bus") is not null)
        {
            return BusKind.Virtual;
        }

        if (device is null)
        {
            string[] pinKeys = ["reset-pin", "vdd-pin", "vcc-pin", "dc-pin"];
            if (Array.Find(pinKeys, key => section.Text(key) is not null) is { } pin)
            {
                section.Reject(pin, "a panel with pins needs a bus: i2c, spi4, spi3, 8080, 6800 or virtual");
            }

            return BusKind.Virtual;
        }

        return device.Contains("spi", StringComparison.Ordinal) ? BusKind.Spi4 : BusKind.I2c;
    }

    private static PanelModel ReadModel(Section section, BusKind bus)
    {
        string? name = section.Text("model");
        PanelModel? model = name is null ? null : PanelModels.Find(name);
        if (name is not null && model is null)
        {
            string hint = Names.Hint(name, [.. PanelModels.All.Select(known => known.Name)]);
            section.Reject("model", $"there is no model {SafeText.Quote(name)}; {hint} (see oledd --list-models)");
        }
        else if (name is null && bus != BusKind.Virtual)
        {
            section.Reject("model", "is needed for a real panel; oledd --list-models shows them");
        }

        return model ?? PanelModels.Default;
    }

    private static Pin[] ReadPins(Section section, string key) =>
        [.. (section.Words(key) ?? []).Select(word => section.Parse(key, word, Syntax.Line)).OfType<Pin>()];

    private static Dictionary<Button, Pin> ReadButtons(Section section)
    {
        var buttons = new Dictionary<Button, Pin>();
        foreach (Button button in Enum.GetValues<Button>())
        {
            if (section.Read(ButtonKeys.KeyOf(button), Syntax.Line) is { } pin)
            {
                buttons[button] = pin;
            }
        }

        return buttons;
    }

    private static CareSettings ReadCare(Section section)
    {
        var usual = new CareSettings();
        return new CareSettings
        {
            ShiftEvery = section.Read("shift-every", Syntax.Duration) ?? usual.ShiftEvery,
            ShiftRange = section.Read("shift-range", IniSyntax.Whole(0, 8)),
            ShiftClip = section.Read("shift-clip", IniSyntax.YesNo) ?? usual.ShiftClip,
            DimAfter = section.Read("dim-after", Syntax.Duration) ?? usual.DimAfter,
            DimBrightness = section.Read("dim-brightness", Syntax.Percent) ?? usual.DimBrightness,
            SleepAfter = section.Read("sleep-after", Syntax.Duration) ?? usual.SleepAfter,
            Night = section.Read("night-hours", Syntax.Hours),
            NightAction = section.Read("night-action", Syntax.Choice<NightAction>()) ?? usual.NightAction,
            NightOverride = section.Read("night-override", Syntax.Duration) ?? usual.NightOverride,
            Curve = ReadCurve(section),
        };
    }

    private static BrightnessCurve? ReadCurve(Section section)
    {
        CurvePoint[]? points = ReadPoints(section, "brightness-curve");
        if (section.Text("brightness-follows") is not { } name)
        {
            if (points is not null)
            {
                section.Reject("brightness-curve", "needs a value to follow, as in brightness-follows = sensor.light");
            }

            return null;
        }

        // These are valid names, but nobody means them so.
        if (IniSyntax.YesNo.Parse(name) is not null || name is "none" or "auto" || PublishedValue.NumberIn(name) is { })
        {
            const string advice = "name a value such as sensor.light, or leave the key empty";
            section.Reject("brightness-follows", $"{SafeText.Quote(name)} is not allowed; {advice}");
            return null;
        }

        try
        {
            return new BrightnessCurve(ValueReference.Parse(name), points ?? BrightnessCurve.ForLux);
        }
        catch (FormatException mistake)
        {
            section.Reject("brightness-follows", $"{SafeText.Quote(name)} is not allowed; {mistake.Message}");
            return null;
        }
    }

    private static CurvePoint[]? ReadPoints(Section section, string key)
    {
        if (section.Words(key) is not { } words)
        {
            return null;
        }

        var points = new List<CurvePoint>();
        foreach (string word in words)
        {
            if (section.Parse(key, word, Syntax.Point) is not { } point)
            {
                return null;
            }

            if (points is [.., CurvePoint last] && point.Reading <= last.Reading)
            {
                section.Reject(key, $"the readings must rise from point to point, but {SafeText.Quote(word)} does not");
                return null;
            }

            points.Add(point);
        }

        if (points.Count < 2)
        {
            section.Reject(key, "needs at least two points, such as 0:10 200:100");
            return null;
        }

        return [.. points];
    }
}
