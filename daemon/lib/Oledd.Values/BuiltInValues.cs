using Oledd.Base;
using Oledd.Values.Formats;

namespace Oledd.Values;

/// <summary>The values that the daemon reads itself.</summary>
public static class BuiltInValues
{
    private static readonly NumberFormat Duration = new(Unit.Duration);
    private static readonly NumberFormat Hundredths = new(Decimals: 2);

    private static readonly Parameter Disk = new("PATH", "disks");
    private static readonly Parameter Interface = new("INTERFACE", "interfaces");
    private static readonly Parameter Sensor = new("SENSOR", "sensors");
    private static readonly Parameter Fan = new("FAN", "fans");
    private static readonly Parameter Channel = new("CHIP/LABEL", "channels");
    private static readonly Parameter Raid = new("ARRAY", "arrays");
    private static readonly Parameter Battery = new("BATTERY");
    private static readonly Parameter Radio = new("INTERFACE");

    internal static IReadOnlyList<BuiltInValue> All { get; } =
    [
        // Templates take these two from the clock.
        new("time", null, _ => default),
        new("date", null, _ => default),

        new("hostname", null, q => new Value(q.Latest(q.Machine.Hostname))),
        new("fqdn", null, q => new Value(q.Latest(q.Machine.FullName))),
        new("uptime", null, q => Value.Of(q.Latest(q.Machine.Uptime), Duration)),
        new("systemd.failed", null, q => q.Latest(q.Machine.FailedUnits)),
        new("cpu", null, q => Value.Of(q.Latest(q.Machine.Cpu))) { IsRate = true },
        new("cpu.frequency", null, q => q.Latest(q.Machine.Frequency)),
        new("load", null, q => Value.Of(q.Latest(q.Machine.Load).One, Hundredths)),
        new("load.5", null, q => Value.Of(q.Latest(q.Machine.Load).Five, Hundredths)),
        new("load.15", null, q => Value.Of(q.Latest(q.Machine.Load).Fifteen, Hundredths)),

        new("memory", null, q => Value.Of(q.Latest(q.Machine.Memory)?.Percent)),
        new("memory.used", null, q => Value.Of(q.Latest(q.Machine.Memory)?.Used, NumberFormat.Bytes)),
        new("memory.free", null, q => Value.Of(q.Latest(q.Machine.Memory)?.Free, NumberFormat.Bytes)),
        new("memory.total", null, q => Value.Of(q.Latest(q.Machine.Memory)?.Total, NumberFormat.Bytes)),
        new("swap", null, q => Swap(q, usage => usage.Percent, default)),
        new("swap.used", null, q => Swap(q, usage => usage.Used, NumberFormat.Bytes)),
        new("swap.free", null, q => Swap(q, usage => usage.Free, NumberFormat.Bytes)),
        new("swap.total", null, q => Swap(q, usage => usage.Total, NumberFormat.Bytes)),

        new("disks", null, q => q.Machine.Disks.List(q)),
        new("disk", Disk, q => q.Machine.Disks.Percent(q)),
        new("disk.used", Disk, q => q.Machine.Disks.Bytes(q, usage => usage.Used)),
        new("disk.free", Disk, q => q.Machine.Disks.Bytes(q, usage => usage.Free)),
        new("disk.total", Disk, q => q.Machine.Disks.Bytes(q, usage => usage.Total)),
        new("disk.label", Disk, q => q.Machine.Disks.Label(q)),
        new("disk.read", Disk, q => q.Machine.Disks.Rate(q, written: false)) { IsRate = true },
        new("disk.write", Disk, q => q.Machine.Disks.Rate(q, written: true)) { IsRate = true },
        new("disk.fullest", null, q => q.Machine.Disks.FullestPercent(q)),
        new("disk.fullest.label", null, q => q.Machine.Disks.FullestLabel(q)),

        new("arrays", null, q => q.Machine.Arrays.List(q)),
        new("raid", Raid, q => q.Machine.Arrays.State(q)),
        new("raid.degraded", Raid, q => q.Machine.Arrays.IsDegraded(q)),
        new("raid.progress", Raid, q => q.Machine.Arrays.Progress(q)),
        new("raid.name", null, q => q.Machine.Arrays.Name(q)),

        new("interfaces", null, q => q.Machine.Network.List(q)),
        new("interface", null, q => q.Machine.Network.Name(q)),
        new("ip", Interface, q => q.Machine.Network.Address(q)),
        new("ip6", Interface, q => q.Machine.Network.Address6(q)),
        new("mac", Interface, q => q.Machine.Network.Mac(q)),
        new("link", Interface, q => q.Machine.Network.HasLink(q)),
        new("link.speed", Interface, q => q.Machine.Network.Speed(q)),
        new("net.rx", Interface, q => q.Machine.Network.Rate(q, sent: false)) { IsRate = true },
        new("net.tx", Interface, q => q.Machine.Network.Rate(q, sent: true)) { IsRate = true },
        new("wifi.name", Radio, q => q.Machine.Network.WifiName(q)),
        new("wifi.signal", Radio, q => q.Machine.Network.WifiSignal(q, inPercent: true)),
        new("wifi.dbm", Radio, q => q.Machine.Network.WifiSignal(q, inPercent: false)),

        new("sensors", null, q => q.Machine.Sensors.ListThermometers(q)),
        new("temperature", Sensor, q => q.Machine.Sensors.Temperature(q)),
        new("temperature.limit", Sensor, q => q.Machine.Sensors.Limit(q)),
        new("overheating", Sensor, q => q.Machine.Sensors.IsOverheating(q)),
        new("hottest", null, q => q.Machine.Sensors.HottestTemperature(q)),
        new("hottest.name", null, q => q.Machine.Sensors.HottestName(q)),
        new("fans", null, q => q.Machine.Sensors.ListFans(q)),
        new("fan", Fan, q => q.Machine.Sensors.Fan(q)),
        new("channels", null, q => q.Machine.Sensors.ListChannels(q)),
        new("sensor", Channel, q => q.Machine.Sensors.Any(q)),

        new("battery", Battery, q => q.Machine.Power.Percent(q)),
        new("battery.charging", Battery, q => q.Machine.Power.IsCharging(q)),
        new("battery.status", Battery, q => q.Machine.Power.Status(q)),
        new("throttled", null, q => q.Machine.Power.IsThrottled(q)),
    ];

    private static readonly Dictionary<string, BuiltInValue> ByName = All.ToDictionary(row => row.Name);

    /// <summary>The values that list what the machine has, such as its disks.</summary>
    public static string[] Lists { get; } = [.. All.Select(row => row.Parameter?.List).OfType<string>().Distinct()];

    /// <summary>What clients cannot publish. No name may be added: some client is already publishing it.</summary>
    public static bool IsReserved(string name) => name
        is "time" or "date" or "uptime" or "cpu" or "load" or "load.5" or "load.15" or "temperature"
        or "memory" or "memory.used" or "memory.free" or "memory.total"
        or "disk" or "disk.used" or "disk.free" or "disk.total" or "interface" or "ip6" or "net.rx" or "net.tx";

    internal static BuiltInValue? Find(string name) => ByName.GetValueOrDefault(name);

    public static bool TakesArgument(string name) => Find(name)?.Parameter is not null;

    /// <exception cref="FormatException">The value has an argument that it has no use for.</exception>
    public static void CheckArgument(ValueName name)
    {
        if (name.Argument is not null && !TakesArgument(name.Name))
        {
            IEnumerable<string> examples = All.Where(row => row.Parameter?.List is not null)
                .DistinctBy(row => row.Parameter)
                .Select(row => $"{row.Name}({row.Parameter!.Placeholder})");
            throw new FormatException(
                $"'{name.Name}' takes nothing in parentheses, unlike {Names.List([.. examples])}");
        }
    }

    private static Value Swap(Query query, Func<Usage, double?> pick, NumberFormat format) =>
        query.Latest(query.Machine.Swap) is { } usage
            ? Value.Of(pick(usage), format)
            : Value.Missing("there is no swap");
}

/// <summary>A row of the table.</summary>
/// <param name="Parameter">What may stand in parentheses after the name, or null if nothing may.</param>
/// <param name="Read">Runs on the frame thread, so it only picks from readings.</param>
internal sealed record BuiltInValue(string Name, Parameter? Parameter, Func<Query, Value> Read)
{
    /// <summary>Whether it covers the time since the reading before.</summary>
    public bool IsRate { get; init; }
}

/// <param name="List">The value that lists what this machine has of them.</param>
internal sealed record Parameter(string Placeholder, string? List = null);
