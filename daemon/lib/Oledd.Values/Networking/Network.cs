namespace Oledd.Values.Networking;

/// <summary>The values of the interface that a query names, or else of the main one.</summary>
internal sealed class Network(IKernel kernel, TimeProvider time)
{
    private const string NoSuchInterface = "there is no such interface";

    private static readonly Value NoLink = Value.Missing("no link") with { StandIn = "no link" };
    private static readonly Value NoAddress = Value.Missing("no address") with { StandIn = "no address" };

    // These wait for a kernel lock that network drivers may hold for seconds.
    private readonly Source<Outcome<Topology>> _topology =
        new(TimeSpan.FromMinutes(1), _ => Outcome.Of(() => new Topology(kernel.ReadNetwork())))
        {
            Lane = "network",
            Watch = kernel.WatchNetwork,
        };

    private readonly Source<Outcome<IReadOnlyList<Radio>>> _radios =
        new(Machine.Seldom, files => Outcome.Of(() => HasRadio(files) ? kernel.ReadRadios() : [])) { Lane = "wifi" };

    private readonly SourceSet<string, double?> _speeds = new(name =>
        new(Machine.Seldom, files => KernelFiles.Number(files.Read($"sys/class/net/{name}/speed")))
        {
            Lane = "network",
        });

    private readonly Source<Counters> _traffic = Counters.SourceOf(ReadTraffic, time);

    public Value List(Query query) =>
        query.Latest(_topology) is { Result: { } topology }
            ? Value.Of(topology.Connected, "no interface is connected")
            : Value.Missing(query.Latest(_topology).Problem);

    public Value Name(Query query) => Find(query, out Value missing) is { } found ? new Value(found.Name) : missing;

    public Value Address(Query query) => Find(query, out Value missing) switch
    {
        null => missing,
        { IsConnected: false } => NoLink,
        { Address: { } address } => new Value(address),
        _ => NoAddress,
    };

    public Value Address6(Query query) => Find(query, out Value missing) switch
    {
        null => missing with { StandIn = null },
        { IsConnected: false } => Value.Missing(NoLink.Reason),
        { Address6: { } address } => new Value(address),
        _ => Value.Missing("it has no IPv6 address"),
    };

    /// <summary>Known without a link too, since that is when it is needed to register a machine.</summary>
    public Value Mac(Query query)
    {
        Interface? found = Find(query, out Value missing);
        found ??= query.Argument is null ? query.Latest(_topology).Result?.FirstCarrier : null;
        return found?.Mac is { } mac ? new Value(mac) : Value.Missing(missing.Reason ?? "it has no MAC address");
    }

    public Value HasLink(Query query)
    {
        bool? hasLink = Find(query, out Value missing)?.IsConnected;
        hasLink ??= query.Argument is null ? query.Latest(_topology).Result?.HasLink : null;
        return hasLink is { } answer ? Value.Of(answer) : missing;
    }

    public Value Speed(Query query)
    {
        if (Find(query, out Value missing) is not { IsConnected: true } found)
        {
            return Value.Missing(missing.Reason ?? NoLink.Reason);
        }

        // An unknown speed is -1, which old kernels print without its sign.
        return query.Latest(_speeds[found.Name]) is > 0 and < int.MaxValue and double speed
            ? Value.Of(speed)
            : Value.Missing("its driver reports no speed");
    }

    public Value Rate(Query query, bool sent)
    {
        Value name = query.Argument is null ? Name(query) : new Value(query.Argument);
        Counters? traffic = query.Latest(_traffic);
        return name.Text is null || traffic is null
            ? Value.Missing(name.Reason)
            : traffic.RateOf(name.Text, sent, NoSuchInterface);
    }

    public Value WifiName(Query query) =>
        FindRadio(query, out Value missing)?.Network is { } name ? new Value(name) : missing;

    /// <param name="inPercent">From -100 dBm to -50 dBm.</param>
    public Value WifiSignal(Query query, bool inPercent) =>
        FindRadio(query, out Value missing)?.Signal is { } dbm
            ? Value.Of(inPercent ? Math.Clamp(2 * (dbm + 100), 0, 100) : dbm)
            : missing;

    private Interface? Find(Query query, out Value missing)
    {
        (Topology? topology, string? problem) = query.Latest(_topology);
        Interface? found = query.Argument is { } name ? topology?.Find(name) : topology?.Main;
        missing = found is not null ? default
            : topology is null ? Value.Missing(problem)
            : query.Argument is not null ? Value.Missing(NoSuchInterface)
            : topology.HasLink ? NoAddress
            : NoLink;
        return found;
    }

    /// <summary>The one that is named, or else the first that has joined a network, or else offers one.</summary>
    private Radio? FindRadio(Query query, out Value missing)
    {
        (IReadOnlyList<Radio>? radios, string? problem) = query.Latest(_radios);
        Radio? best = null;
        for (int index = 0; index < radios?.Count; index++)
        {
            Radio radio = radios[index];
            if ((query.Argument ?? radio.Name) == radio.Name && Rank(radio) > Rank(best))
            {
                best = radio;
            }
        }

        missing = Value.Missing(
            radios is null ? problem : best is null ? "there is no such Wi-Fi interface" : "it has joined no network");
        return best;

        static int Rank(Radio? radio) => radio switch
        {
            null => 0,
            { Signal: not null } => 3,
            { Network: not null } => 2,
            _ => 1,
        };
    }

    // Asking for nl80211 where there is none would make the kernel look for a module each time.
    private static bool HasRadio(KernelFiles files) => files.List("sys/class/ieee80211").Length > 0;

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
