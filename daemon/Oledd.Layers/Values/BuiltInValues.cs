using Oledd.Layers.Templates;

namespace Oledd.Layers.Values;

/// <summary>The values that the daemon reads itself.</summary>
internal static class BuiltInValues
{
    private static readonly NumberFormat Bytes = new(Unit.Bytes);
    private static readonly NumberFormat Duration = new(Unit.Duration);
    private static readonly NumberFormat Hundredths = new(Decimals: 2);

    public static IReadOnlyList<BuiltInValue> All { get; } =
    [
        // Templates take these two from the clock.
        new("time", null, "The time of day"),
        new("date", null, "Today's date"),

        Text("hostname", null, "The host's name, without its domain", q => q.Latest(q.Machine.Hostname)),
        Number("uptime", null, "Seconds since boot", q => q.Latest(q.Machine.Uptime), Duration),
        Number("cpu", null, "Processor use in percent", q => q.Latest(q.Machine.Cpu)),
        Number("load", null, "The load over a minute", q => q.Latest(q.Machine.Load).One, Hundredths),
        Number("load.5", null, "The load over 5 minutes", q => q.Latest(q.Machine.Load).Five, Hundredths),
        Number("load.15", null, "The load over 15 minutes", q => q.Latest(q.Machine.Load).Fifteen, Hundredths),
        Number("temperature", "SENSOR", "Degrees Celsius", q => q.Machine.Thermometers.Celsius(q)),

        Number("memory", null, "Memory in use, in percent", q => Memory(q)?.Percent),
        Number("memory.used", null, "Memory in use", q => Memory(q)?.Used, Bytes),
        Number("memory.free", null, "Memory available", q => Memory(q)?.Free, Bytes),
        Number("memory.total", null, "All memory", q => Memory(q)?.Total, Bytes),

        Number("disk", "PATH", "Disk space in use, in percent", q => Disk(q)?.Percent),
        Number("disk.used", "PATH", "Disk space in use", q => Disk(q)?.Used, Bytes),
        Number("disk.free", "PATH", "Disk space available", q => Disk(q)?.Free, Bytes),
        Number("disk.total", "PATH", "A disk's size", q => Disk(q)?.Total, Bytes),

        Text("interface", null, "The main network interface", q => q.Latest(q.Machine.Network)?.MainInterface),
        Text("ip", "INTERFACE", "The IPv4 address, or else IPv6", q => Address(q, false) ?? Address(q, true)),
        Text("ip6", "INTERFACE", "The IPv6 address", q => Address(q, version6: true)),
        Number("net.rx", "INTERFACE", "Bytes received a second", q => Rate(q, sent: false), Bytes),
        Number("net.tx", "INTERFACE", "Bytes sent a second", q => Rate(q, sent: true), Bytes),

        new("disks", null, "The data disks' mount points") { Entries = q => q.Machine.Disks.List(q) },
        new("interfaces", null, "The connected interfaces") { Entries = q => q.Latest(q.Machine.Network)?.Connected },
        new("sensors", null, "The temperature sensors") { Entries = q => q.Machine.Thermometers.List(q) },
    ];

    private static readonly Dictionary<string, BuiltInValue> ByName = All.ToDictionary(row => row.Name);

    public static BuiltInValue? Find(string name) => ByName.GetValueOrDefault(name);

    public static bool TakesArgument(string name) => Find(name)?.Argument is not null;

    /// <exception cref="FormatException">The value has an argument that it has no use for.</exception>
    public static void CheckArgument(ValueName name)
    {
        if (name.Argument is not null && !TakesArgument(name.Name))
        {
            string others = Reading.Names.List([.. ByName.Keys.Where(TakesArgument)]);
            throw new FormatException($"'{name.Name}' takes nothing in parentheses, unlike {others}");
        }
    }

    private static BuiltInValue Text(string name, string? argument, string help, Func<Query, string?> read) =>
        new(name, argument, help) { Text = read };

    private static BuiltInValue Number(
        string name, string? argument, string help, Func<Query, double?> read, NumberFormat format = default) =>
        new(name, argument, help) { Number = read, Format = format };

    private static Usage? Memory(Query query) => query.Latest(query.Machine.Memory);

    private static Usage? Disk(Query query) => query.Machine.Disks.UsageOf(query);

    private static string? Address(Query query, bool version6) =>
        query.Latest(query.Machine.Network)?.AddressOf(query.Argument, version6);

    private static double? Rate(Query query, bool sent)
    {
        string? link = query.Argument ?? query.Latest(query.Machine.Network)?.MainInterface;
        return query.Latest(query.Machine.Traffic)?.RateOf(link, sent);
    }
}

/// <summary>A row of the table. Its functions run on the frame thread, so they only pick from readings.</summary>
/// <param name="Argument">What may stand in parentheses after the name, or null if nothing may.</param>
internal sealed record BuiltInValue(string Name, string? Argument, string Help)
{
    public Func<Query, string?>? Text { get; init; }

    public Func<Query, double?>? Number { get; init; }

    public Func<Query, IReadOnlyList<string>?>? Entries { get; init; }

    public NumberFormat Format { get; init; }
}
