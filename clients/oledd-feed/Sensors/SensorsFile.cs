using System.Globalization;
using Oledd.Base.Ini;

namespace Oledd.Feed.Sensors;

/// <summary>Reads the configuration, which has a section for each sensor.</summary>
internal static class SensorsFile
{
    public const string UsualPath = "/etc/oledd/sensors.conf";

    private const int LargestFile = 1 << 16;
    private const int UsualMuxAddress = 0x70;

    private static readonly TimeSpan LongestPeriod = TimeSpan.FromDays(1);

    private static readonly Syntax<double> Ohms = new(
        ParseOhms, _ => "use up to 1 ohm, as in 0.1, 0.01 or 10m, or the resistor's marking, as in R100");

    private static readonly Syntax<double> CellVolts = new(
        ParseCellVolts, _ => "use the voltage of one cell, from 0.5 to 5, as in 3.0 or 4.2");

    /// <exception cref="ConfigurationException"/>
    public static IReadOnlyList<SensorSettings> Load(string path)
    {
        var mistakes = new Mistakes();
        var sections = new OrderedDictionary<string, Section>(StringComparer.OrdinalIgnoreCase);
        IniParser.Parse(TextFile.Decode(ReadFile(path)), path, mistakes, Open, "[sensor NAME]");

        var sensors = new List<SensorSettings>();
        foreach ((string name, Section section) in sections)
        {
            if (Read(name, section) is { } sensor)
            {
                RejectClash(section, sensor, sensors);
                sensors.Add(sensor);
            }
        }

        if (sections.Count == 0 && mistakes.Count == 0)
        {
            mistakes.Add(path, "names no sensor; add a [sensor NAME] with a model and an address");
        }

        mistakes.ThrowIfAny();
        return sensors;

        Section? Open(string heading, string place)
        {
            if (IniParser.NameIn(heading, "sensor", unnamed: "") is not { } name)
            {
                mistakes.Add(place, $"unknown section {SafeText.Quote(heading)}; use [sensor NAME]");
            }
            else if (!IniParser.IsName(name))
            {
                mistakes.Add(place, "a sensor needs a name of up to 32 letters, digits, '-' and '_': [sensor room]");
            }
            else if (!sections.TryAdd(name, new Section($"sensor {name}", place, mistakes)))
            {
                mistakes.Add(place, $"there is already a sensor '{name}' at {sections[name].Place}");
            }
            else
            {
                return sections[name];
            }

            return null;
        }
    }

    private static byte[] ReadFile(string path)
    {
        string cause;
        try
        {
            using FileStream file = File.OpenRead(path);
            if (file.ReadWithin(LargestFile) is { } content)
            {
                return content;
            }

            cause = "is too large for a configuration; the limit is 64 KiB";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            cause = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException when Directory.Exists(path) => "cannot be read: it is a folder",
                UnauthorizedAccessException => "cannot be read: permission denied",
                _ => $"cannot be read: {failure.Message}",
            };
        }

        throw new ConfigurationException([$"{path}: {cause}"]);
    }

    private static SensorSettings? Read(string name, Section section)
    {
        // What the other keys allow depends on the model.
        if (ReadModel(section) is not { } model)
        {
            return null;
        }

        int? address = Require(section, "address", AddressOf(model));
        bool hasShunt = model.Quantities.Contains(Quantity.Current);
        var sensor = new SensorSettings(name, model, address ?? 0)
        {
            Device = ReadDevice(section),
            Mux = ReadMux(section),
            Period = section.Read("period", PeriodOf(model)) ?? model.UsualPeriod,
            ShuntOhms = hasShunt ? Require(section, "shunt", Ohms) ?? 0 : 0,
            IsReversed = hasShunt && section.Read("reversed", IniSyntax.YesNo) == true,
            Battery = hasShunt ? ReadBattery(section) : null,
        };
        section.RejectUnknown();
        return address is null ? null : sensor;
    }

    private static SensorModel? ReadModel(Section section)
    {
        string? text = section.Text("model");
        SensorModel? model = text is null ? null : SensorModel.Find(text);
        if (model is null)
        {
            string cause = text is null ? "is missing" : $"{SafeText.Quote(text)} is not supported";
            section.Reject("model", $"{cause}; use {Names.List([.. SensorModel.All.Select(known => known.Name)])}");
        }

        return model;
    }

    private static string ReadDevice(Section section)
    {
        string device = section.Text("device") ?? SensorSettings.UsualDevice;
        if (!device.StartsWith('/') || device.Any(char.IsControl))
        {
            section.Reject("device", $"{SafeText.Quote(device)} is not allowed; use a path such as /dev/i2c-1");
        }

        return device;
    }

    private static (int Address, int Channel)? ReadMux(Section section)
    {
        int? address = section.Read("mux-address", IniSyntax.MuxAddress);
        if (address is not null && section.Text("mux-channel") is null)
        {
            section.Reject("mux-address", "needs a mux-channel");
        }

        int? channel = section.Read("mux-channel", IniSyntax.Whole(0, 7));
        return channel is null ? null : (address ?? UsualMuxAddress, channel.Value);
    }

    private static Battery? ReadBattery(Section section)
    {
        int? cells = section.Read("cells", IniSyntax.Whole(1, 20));
        double empty = section.Read("cell-empty", CellVolts) ?? Battery.UsualEmptyVolts;
        double full = section.Read("cell-full", CellVolts) ?? Battery.UsualFullVolts;
        if (section.Text("cells") is null && (section.Text("cell-empty") ?? section.Text("cell-full")) is not null)
        {
            section.Reject("cells", "is missing; use the number of cells in series");
        }
        else if (full <= empty)
        {
            section.Reject("cell-full", $"{full} V must be above cell-empty, which is {empty} V");
        }

        return cells is null ? null : new Battery(cells.Value, empty, full);
    }

    /// <summary>For a key that has no safe default.</summary>
    private static T? Require<T>(Section section, string key, Syntax<T> syntax)
        where T : struct
    {
        if (section.Text(key) is null)
        {
            section.Reject(key, $"is missing; {syntax.Advice("")}");
        }

        return section.Read(key, syntax);
    }

    private static void RejectClash(Section section, SensorSettings sensor, List<SensorSettings> earlier)
    {
        foreach (SensorSettings other in earlier.Append(sensor).Where(other => other.Device == sensor.Device))
        {
            if (other.Mux?.Address == sensor.Address || other.Address == sensor.Mux?.Address)
            {
                section.Reject("address", "a sensor and a multiplexer cannot have the same address on one bus");
                return;
            }

            // A chip in front of a multiplexer hears what is said to those behind it.
            bool areApart = other.Mux is not null && sensor.Mux is not null && other.Mux != sensor.Mux;
            if (other.Name != sensor.Name && other.Address == sensor.Address && !areApart)
            {
                section.Reject("address", $"0x{sensor.Address:x2} is already that of the sensor '{other.Name}'");
                return;
            }
        }
    }

    /// <summary>Only the addresses that the chip can have, so that a slip sends nothing to the panel.</summary>
    private static Syntax<int> AddressOf(SensorModel model)
    {
        string[] all = [.. model.Addresses.Select(address => $"0x{address:x2}")];
        string advice = $"for {model.Name} use {(all.Length > 3 ? $"{all[0]} to {all[^1]}" : Names.List(all))}";
        return new Syntax<int>(
            text => IniSyntax.Address(text, number => model.Addresses.Contains(number) ? number : null),
            text => IniSyntax.PanelAddress.Parse(text) is null ? advice : $"that is a panel's address, {advice}");
    }

    private static Syntax<TimeSpan> PeriodOf(SensorModel model) => new(
        text => Durations.TryParse(text, out TimeSpan time) && time >= model.ShortestPeriod && time <= LongestPeriod
            ? time
            : null,
        _ => $"use a duration from {model.ShortestPeriod.TotalSeconds}s to 24h, such as 10s or 5min");

    private static double? ParseCellVolts(string text) =>
        double.TryParse(text.TrimEnd('V', 'v'), NumberStyles.Float, CultureInfo.InvariantCulture, out double volts)
        && volts is >= 0.5 and <= 5
            ? volts
            : null;

    private static double? ParseOhms(string text)
    {
        text = text.ToLowerInvariant().Replace("ohms", "").Replace("ohm", "").TrimEnd('ω', '\u2126', ' ');
        (string digits, double perOhm) = text switch
        {
            ['r', .. string decimals] => ("0." + decimals, 1),
            [.. string milliohms, 'm'] => (milliohms, 1000),
            _ => (text, 1),
        };
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double count);
        return isNumber && count / perOhm is >= 1e-5 and <= 1 ? count / perOhm : null;
    }
}
