using Oledd.Base.Ini;
using Oledd.Values.Sources;

namespace Oledd.Daemon.Configuration;

/// <summary>Reads the keys of [daemon] that choose disks and sensors, and set their limits.</summary>
internal static class ValueKeys
{
    public static ValueSettings Read(Section section)
    {
        var settings = new ValueSettings
        {
            Disks = new Selection(
                ReadNames(section, "disks"),
                ReadLimits(section, "disk-limit", "%", 99, "a percentage from 1 to 99 or off, as in 90 /mnt/films:98")),
            MainDisk = section.Text("main-disk") is { } disk ? Plain(disk) : null,
            Sensors = new Selection(
                ReadNames(section, "sensors"),
                ReadLimits(section, "temperature-limit", "°C", 150, "°C from 1 to 150 or off, as in 80 sda:55")),
        };
        if (settings.MainDisk is { } main && (main.AsSpan().ContainsAny("*?!") || main.IndexOf('/') > 0))
        {
            section.Reject("main-disk", $"{SafeText.Quote(main)} is not allowed; use one mount point or ZFS pool");
        }

        return settings with { DriveRest = section.Read("drive-rest", Syntax.Duration) ?? settings.DriveRest };
    }

    private static string[] ReadNames(Section section, string key)
    {
        string[] names = [.. (section.Words(key) ?? []).Select(Plain)];
        if (names.Contains("!"))
        {
            section.Reject(key, "a ! must be followed by a name, with no space between them");
        }

        return names;
    }

    private static Limit[] ReadLimits(Section section, string key, string unit, int most, string advice)
    {
        var syntax = new Syntax<Limit>(Parse, _ => $"use {advice}");
        Limit[] limits =
            [.. (section.Words(key) ?? []).Select(word => section.Parse(key, word, syntax)).OfType<Limit>()];
        foreach (var twice in limits.CountBy(limit => limit.Name ?? "*").Where(name => name.Value > 1))
        {
            section.Reject(key, $"has two limits for {SafeText.Quote(twice.Key)}");
        }

        return limits;

        // A sensor's address may have colons too.
        Limit? Parse(string word)
        {
            int colon = word.LastIndexOf(':');
            string text = word[(colon + 1)..];
            double? level = text.Equals("off", StringComparison.OrdinalIgnoreCase)
                ? double.PositiveInfinity
                : IniSyntax.Whole(1, most).Parse(text.TrimEnd(unit.ToCharArray()));
            return level is null || colon == 0 ? null : new Limit(colon < 0 ? null : Plain(word[..colon]), level.Value);
        }
    }

    /// <summary>A space is written as in fstab, and a mount point may end in a slash.</summary>
    private static string Plain(string name) =>
        name == "!/" ? name : Path.TrimEndingDirectorySeparator(name.Replace(@"\040", " "));
}
