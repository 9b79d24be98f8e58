using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources.Network;

/// <summary>The values of the interface that a query names, or else of the main one.</summary>
internal static class NetworkValues
{
    private const string NoSuchInterface = "there is no such interface";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);
    private static readonly Value NoLink = Value.Missing("no link") with { StandIn = "no link" };
    private static readonly Value NoAddress = Value.Missing("no address") with { StandIn = "no address" };
    private static readonly ValueParameter AnyInterface = new("INTERFACE", "interfaces");
    private static readonly ValueParameter WifiInterface = new("INTERFACE");

    // These wait for a kernel lock that network drivers may hold for seconds.
    private static readonly Probe<Outcome<Topology>> Interfaces =
        new(TimeSpan.FromMinutes(1), machine => Outcome.Of(() => new Topology(machine.Kernel.ReadNetwork())))
        {
            Worker = "network",
            Watch = (machine, changed, failed) => machine.Kernel.WatchNetwork(changed, failed),
        };

    private static readonly Probe<Outcome<Radio[]>> Radios =
        new(Period, machine => Outcome.Of(() => ReadRadios(machine))) { Worker = "wifi" };

    private static readonly ProbeSet<string, double?> Speeds =
        name => new(Period, machine => machine.Files.ReadNumber($"sys/class/net/{name}/speed")) { Worker = "network" };

    private static readonly Probe<Counters> Traffic = Counters.ProbeOf(ReadTraffic);

    public static readonly ValueSource Source = new("network",
    [
        new("interfaces",
            "the connected ones that have an address, the main one first; VPNs too, but not those of containers, "
            + "nor the ports of a bridge",
            List),
        new("interface", "the main one", Name),
        new("ip", AnyInterface, "its address; IPv4 unless there is only IPv6", Address),
        new("ip6", AnyInterface, "its IPv6 address", Address6),
        new("mac", AnyInterface, "its hardware address", Mac),
        new("link", AnyInterface, "yes/no: whether it is connected; with no name, whether any is", HasLink),
        new("link.speed", AnyInterface, "Mbit/s of a cable", Speed),
        new("net.rx", AnyInterface, "bytes a second received", query => Rate(query, sent: false)) { IsRate = true },
        new("net.tx", AnyInterface, "bytes a second sent", query => Rate(query, sent: true)) { IsRate = true },
        new("wifi.name", WifiInterface,
            "the Wi-Fi network's name; by default of the first interface that has joined one",
            query => Wifi(query, radio => new Value(radio.Network))),
        new("wifi.signal", WifiInterface, "its signal in percent, from -100 dBm to -50 dBm",
            query => Wifi(query, radio => Value.Of(radio.Percent))),
        new("wifi.dbm", WifiInterface, "its signal in dBm", query => Wifi(query, radio => Value.Of(radio.Signal))),
    ]);

    private static Value List(Query query)
    {
        (Topology? topology, string? problem) = query.Latest(Interfaces);
        return topology is null ? Value.Missing(problem) : Value.Of(topology.Connected, "no interface is connected");
    }

    private static Value Name(Query query) =>
        Find(query, out Value missing) is { } found ? new Value(found.Name) : missing;

    private static Value Address(Query query) => Find(query, out Value missing) switch
    {
        null => missing,
        { IsConnected: false } => NoLink,
        { Address: { } address } => new Value(address),
        _ => NoAddress,
    };

    private static Value Address6(Query query) => Find(query, out Value missing) switch
    {
        null => missing with { StandIn = null },
        { IsConnected: false } => Value.Missing(NoLink.Reason),
        { Address6: { } address } => new Value(address),
        _ => Value.Missing("it has no IPv6 address"),
    };

    /// <summary>Known without a link too, since that is when it is needed to register a machine.</summary>
    private static Value Mac(Query query)
    {
        Interface? found = Find(query, out Value missing);
        found ??= query.Argument is null ? query.Latest(Interfaces).Result?.FirstCarrier : null;
        return found?.Mac is { } mac ? new Value(mac) : Value.Missing(missing.Reason ?? "it has no MAC address");
    }

    private static Value HasLink(Query query)
    {
        bool? hasLink = Find(query, out Value missing)?.IsConnected;
        hasLink ??= query.Argument is null ? query.Latest(Interfaces).Result?.HasLink : null;
        return hasLink is { } answer ? Value.Of(answer) : missing;
    }

    private static Value Speed(Query query)
    {
        if (Find(query, out Value missing) is not { IsConnected: true } found)
        {
            return Value.Missing(missing.Reason ?? NoLink.Reason);
        }

        // An unknown speed is -1, which old kernels print without its sign.
        double? speed = query.Latest(Speeds, found.Name);
        return Value.Of(speed is > 0 and < int.MaxValue ? speed : null, "its driver reports no speed");
    }

    private static Value Rate(Query query, bool sent)
    {
        Value name = query.Argument is null ? Name(query) : new Value(query.Argument);
        Counters? traffic = query.Latest(Traffic);
        return name.Text is null || traffic is null
            ? Value.Missing(name.Reason)
            : traffic.RateOf(name.Text, sent, NoSuchInterface);
    }

    private static Interface? Find(Query query, out Value missing)
    {
        (Topology? topology, string? problem) = query.Latest(Interfaces);
        Interface? found = query.Argument is { } name ? topology?.Find(name) : topology?.Main;
        missing = found is not null ? default
            : topology is null ? Value.Missing(problem)
            : query.Argument is not null ? Value.Missing(NoSuchInterface)
            : topology.HasLink ? NoAddress
            : NoLink;
        return found;
    }

    /// <summary>Of the one that is named, or else of the first by rank.</summary>
    private static Value Wifi(Query query, Func<Radio, Value> pick)
    {
        (Radio[]? radios, string? problem) = query.Latest(Radios);
        if (radios.Choose(query.Argument, radio => radio.Name) is not { } found)
        {
            return Value.Missing(radios is null ? problem : "there is no such Wi-Fi interface");
        }

        return pick(found) is { HasReading: true } value ? value : Value.Missing("it has joined no network");
    }

    // Asking for nl80211 where there is none would make the kernel look for a module each time.
    private static Radio[] ReadRadios(Machine machine) => machine.Files.List("sys/class/ieee80211") is []
        ? []
        : [.. machine.Kernel.ReadRadios().OrderBy(radio => radio.Rank)];

    private static Dictionary<string, Transferred> ReadTraffic(KernelFiles files)
    {
        Dictionary<string, Transferred> bytes = [];
        foreach (ReadOnlySpan<char> line in files.Read("proc/net/dev").EnumerateLines())
        {
            if (line.LastIndexOf(':') is > 0 and int colon)
            {
                ReadOnlySpan<char> counters = line[(colon + 1)..];
                string name = line[..colon].Trim().ToString();
                bytes[name] = new(KernelFiles.Number(counters, 0), KernelFiles.Number(counters, 8));
            }
        }

        return bytes;
    }
}
