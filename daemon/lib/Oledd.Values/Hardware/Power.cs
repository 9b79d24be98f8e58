using System.Globalization;

namespace Oledd.Values.Hardware;

/// <summary>Batteries, and a Raspberry Pi's supply.</summary>
internal sealed class Power
{
    private readonly Source<Battery[]> _batteries = new(Machine.Seldom, ReadBatteries) { Lane = "battery" };
    private readonly Source<string?> _alarmFile = new(TimeSpan.FromMinutes(1), FindAlarm);

    // The driver's alarm lasts for two seconds.
    private readonly SourceSet<string, Value> _alarms =
        new(file => new(Machine.Often, files => ReadAlarm(files, file)));

    public Value Percent(Query query) => Pick(query, battery =>
        battery.Percent is null ? Value.Missing("its driver reports no charge") : Value.Of(battery.Percent));

    public Value IsCharging(Query query) => Pick(query, battery => Value.Of(battery.Status == "charging"));

    public Value Status(Query query) => Pick(query, battery => new Value(battery.Status));

    public Value IsThrottled(Query query) => query.Latest(_alarmFile) is { } file
        ? query.Latest(_alarms[file])
        : Value.Missing("only a Raspberry Pi reports it");

    private Value Pick(Query query, Func<Battery, Value> pick)
    {
        foreach (Battery battery in query.Latest(_batteries) ?? [])
        {
            if (battery.Name == query.Argument)
            {
                return pick(battery);
            }
        }

        return Value.Missing("there is no such battery");
    }

    /// <summary>Each of the machine's batteries, and all of them as one that has no name.</summary>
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

        double? Number(string name) => KernelFiles.Number(files.Read($"{folder}/{name}"));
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
