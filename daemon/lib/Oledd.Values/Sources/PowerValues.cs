using System.Globalization;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>Batteries, and a Raspberry Pi's supply.</summary>
internal static class PowerValues
{
    private static readonly ValueParameter Name = new("BATTERY");

    private static readonly Probe<Battery[]> Batteries =
        new(TimeSpan.FromSeconds(10), machine => ReadBatteries(machine.Files)) { Worker = "battery" };

    private static readonly Probe<string?> AlarmFile =
        new(TimeSpan.FromMinutes(1), machine => FindAlarm(machine.Files));

    // The driver's alarm lasts for two seconds.
    private static readonly ProbeSet<string, Value> Alarms =
        file => new(TimeSpan.FromSeconds(2), machine => ReadAlarm(machine.Files, file));

    public static readonly ValueSource Source = new("power",
    [
        new("battery", Name, "percent of all batteries together, or of one: `battery(BAT1)`; not of mice and the like",
            query => Pick(query, battery => Value.Of(battery.Percent, "its driver reports no charge"))),
        new("battery.charging", Name, "yes/no: whether it is charging",
            query => Pick(query, battery => Value.Of(battery.Status == "charging"))),
        new("battery.status", Name, "`charging`, `discharging`, `not charging`, `full` or `unknown`",
            query => Pick(query, battery => new Value(battery.Status))),
        new("throttled", "yes/no: whether a Raspberry Pi's supply voltage is too low", IsThrottled),
    ]);

    private static Value IsThrottled(Query query) => query.Latest(AlarmFile) is { } file
        ? query.Latest(Alarms, file)
        : Value.Missing("only a Raspberry Pi reports it");

    private static Value Pick(Query query, Func<Battery, Value> pick) =>
        query.Latest(Batteries).Choose(query.Argument, battery => battery.Name) is { } found
            ? pick(found)
            : Value.Missing("there is no such battery");

    /// <summary>All the machine's batteries as one that has no name, and then each of them.</summary>
    private static Battery[] ReadBatteries(KernelFiles files)
    {
        // The scope of a mouse's or a keyboard's battery is "Device".
        Battery[] all =
        [
            .. from folder in files.List("sys/class/power_supply")
               where files.Read($"{folder}/type") is "Battery" or "UPS"
               where files.Read($"{folder}/scope") is not "Device" && files.Read($"{folder}/present") is not "0"
               select ReadBattery(files, folder),
        ];
        if (all is [])
        {
            return all;
        }

        Battery[] known = [.. all.Where(battery => battery.Percent is not null)];
        bool canWeigh = known.All(battery => battery.Size > 0 && battery.Measure == known[0].Measure);
        double? percent = canWeigh && known is not []
            ? known.Sum(battery => battery.Percent * battery.Size) / known.Sum(battery => battery.Size)
            : known.Average(battery => battery.Percent);
        Battery active = Array.Find(all, battery => battery.Status is "charging" or "discharging") ?? all[0];
        return [active with { Name = null, Percent = percent }, .. all];
    }

    private static Battery ReadBattery(KernelFiles files, string folder)
    {
        string measure = files.Has($"{folder}/energy_now") ? "energy" : "charge";
        double? size = Number($"{measure}_full");
        double? percent = Number("capacity") ?? (size > 0 ? 100 * Number($"{measure}_now") / size : null);
        string status = files.Read($"{folder}/status").ToString().ToLowerInvariant();
        return new Battery(
            Path.GetFileName(folder),
            percent is { } known ? Math.Clamp(known, 0, 100) : null,
            size,
            measure,
            status == "" ? "unknown" : status);

        double? Number(string name) => files.ReadNumber($"{folder}/{name}");
    }

    /// <summary>Kernels that have the hardware monitor complain in their log when the older file is read.</summary>
    private static string? FindAlarm(KernelFiles files)
    {
        const string older = "sys/devices/platform/soc/soc:firmware/get_throttled";
        string? monitor =
            Array.Find(files.List("sys/class/hwmon"), folder => files.Read($"{folder}/name") is "rpi_volt");
        return monitor is not null ? $"{monitor}/in0_lcrit_alarm" : files.Has(older) ? older : null;
    }

    // In both files the lowest bit stands for too low a voltage.
    private static Value ReadAlarm(KernelFiles files, string file) =>
        uint.TryParse(files.Read(file), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint bits)
            ? Value.Of((bits & 1) != 0)
            : Value.Missing(files.Problem);

    /// <param name="Measure">Whether its size is an energy, in µWh, or a charge, in µAh.</param>
    private sealed record Battery(string? Name, double? Percent, double? Size, string Measure, string Status);
}
