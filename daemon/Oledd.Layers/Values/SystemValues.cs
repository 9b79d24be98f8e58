using Oledd.Graphics;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Values;

/// <summary>The values that the daemon reads itself, by name. Nothing is read before it is asked for.</summary>
internal sealed class SystemValues
{
    private static readonly TimeSpan Often = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Seldom = TimeSpan.FromSeconds(10);

    private static readonly HashSet<string> WithArgument =
        ["ip", "ip6", "net.rx", "net.tx", "temperature", "disk", "disk.used", "disk.free", "disk.total"];

    private static readonly HashSet<string> WithoutArgument =
    [
        "time", "date", "hostname", "interface", "uptime", "cpu", "load", "load.5", "load.15",
        "memory", "memory.used", "memory.free", "memory.total",
    ];

    private readonly Sampled<string?> _hostname;
    private readonly Sampled<double?> _uptime;
    private readonly Sampled<double?> _cpu;
    private readonly Sampled<(double? One, double? Five, double? Fifteen)> _load;
    private readonly Sampled<Usage?> _memory;
    private readonly Sampled<Network> _network;
    private readonly Sampled<Traffic> _traffic;
    private readonly Thermometers _thermometers;
    private readonly Disks _disks;

    public SystemValues(
        KernelFiles files, WallClock clock, Func<List<InterfaceAddress>> addresses, Func<string, Usage?> measureDisk)
    {
        var processor = new Processor(files);
        Traffic? traffic = null;
        _hostname = new(clock, Seldom, _ => files.Read("proc/sys/kernel/hostname").ToString().Split('.')[0]);
        _uptime = new(clock, Seldom, _ => KernelFiles.Number(files.Read("proc/uptime")));
        _cpu = new(clock, Often, _ => processor.ReadPercent());
        _load = new(clock, Often, _ => ParseLoad(files.Read("proc/loadavg")));
        _memory = new(clock, Often, _ => ParseMemory(files.Read("proc/meminfo", enough: 256)));
        _network = new(clock, Seldom, _ => new Network(files, addresses()));
        _traffic = new(clock, Often, now => traffic = new Traffic(files, now, traffic));
        _thermometers = new Thermometers(files, clock, Often);
        _disks = new Disks(files, clock, measureDisk);
    }

    public static IEnumerable<string> Names => WithoutArgument.Concat(WithArgument);

    public static bool IsReserved(string name) => WithoutArgument.Contains(name) || WithArgument.Contains(name);

    public static bool TakesArgument(string name) => WithArgument.Contains(name);

    /// <exception cref="FormatException">The value has an argument that it has no use for.</exception>
    public static void CheckArgument(ValueName name)
    {
        if (name.Argument is not null && !TakesArgument(name.Name))
        {
            string others = Reading.Names.List(WithArgument);
            throw new FormatException($"'{name.Name}' takes nothing in parentheses, unlike {others}");
        }
    }

    public Value Read(ValueName name, TimeSpan now)
    {
        TimeSpan until = Moment.Never;
        string? argument = name.Argument;
        Value value = name.Name switch
        {
            "hostname" => new Value(_hostname.At(now, out until)),
            "uptime" => Number(_uptime.At(now, out until), Unit.Duration),
            "cpu" => Number(_cpu.At(now, out until)),
            "load" => Number(_load.At(now, out until).One, decimals: 2),
            "load.5" => Number(_load.At(now, out until).Five, decimals: 2),
            "load.15" => Number(_load.At(now, out until).Fifteen, decimals: 2),
            "temperature" => Number(_thermometers.Read(argument, now, out until)),
            "memory" or "memory.used" or "memory.free" or "memory.total" => Part(name, _memory.At(now, out until)),
            "disk" or "disk.used" or "disk.free" or "disk.total" =>
                Part(name, _disks.Read(argument ?? "/", now, out until)),
            "interface" => new Value(_network.At(now, out until).MainInterface),
            "ip" => new Value(AnyAddress(_network.At(now, out until), argument)),
            "ip6" => new Value(_network.At(now, out until).AddressOf(argument, version6: true)),
            "net.rx" or "net.tx" => Number(ReadRate(name, now, out until), Unit.Bytes),
            _ => default,
        };
        return value with { Until = until };
    }

    private double? ReadRate(ValueName name, TimeSpan now, out TimeSpan until)
    {
        string? link = name.Argument ?? _network.At(now, out _).MainInterface;
        return _traffic.At(now, out until).RateOf(link, sent: name.Name == "net.tx");
    }

    private static string? AnyAddress(Network network, string? name) =>
        network.AddressOf(name, version6: false) ?? network.AddressOf(name, version6: true);

    private static Value Number(double? number, Unit? unit = null, int? decimals = null) =>
        new(null, number, new NumberFormat(unit, decimals));

    private static Value Part(ValueName name, Usage? usage) => Path.GetExtension(name.Name.AsSpan()) switch
    {
        ".used" => Number(usage?.Used, Unit.Bytes),
        ".free" => Number(usage?.Free, Unit.Bytes),
        ".total" => Number(usage?.Total, Unit.Bytes),
        _ => Number(usage?.Percent),
    };

    private static (double?, double?, double?) ParseLoad(ReadOnlySpan<char> text) =>
        (KernelFiles.Number(text, 0), KernelFiles.Number(text, 1), KernelFiles.Number(text, 2));

    /// <summary>Caches count as free, as in the "available" column of free(1).</summary>
    private static Usage? ParseMemory(ReadOnlySpan<char> text) =>
        BytesOf(text, "MemTotal:") is { } total && BytesOf(text, "MemAvailable:") is { } available
            ? new Usage(total - available, available, total)
            : null;

    private static double? BytesOf(ReadOnlySpan<char> text, string label) =>
        text.IndexOf(label) is >= 0 and int start ? KernelFiles.Number(text[start..], 1) * 1024 : null;
}
