using Oledd.Values.Sources;
using Oledd.Values.Sources.Disks;
using Oledd.Values.Sources.Network;
using Oledd.Values.Sources.Sensors;

namespace Oledd.Values;

/// <summary>The values that the daemon reads itself.</summary>
public static class BuiltInValues
{
    /// <summary>In the order in which clients and the manual list them.</summary>
    public static IReadOnlyList<ValueSource> Sources { get; } =
    [
        ClockValues.Source,
        HostValues.Source,
        SystemdValues.Source,
        ProcessorValues.Source,
        LoadValues.Source,
        MemoryValues.Source,
        DiskValues.Source,
        ArrayValues.Source,
        NetworkValues.Source,
        SensorValues.Source,
        PowerValues.Source,
    ];

    internal static BuiltInValue[] All { get; } =
        [.. from source in Sources from row in source.Values select row with { Place = $"source {source.Name}" }];

    private static readonly Dictionary<string, BuiltInValue> ByName = All.ToDictionary(row => row.Name);

    /// <summary>The values that list what the machine has, such as its disks.</summary>
    public static string[] Lists { get; } = [.. All.Select(row => row.Parameter?.List).OfType<string>().Distinct()];

    /// <summary>What clients cannot publish. No name may be added: some client is already publishing it.</summary>
    internal static bool IsReserved(string name) => name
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
}
