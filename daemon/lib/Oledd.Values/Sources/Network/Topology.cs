using System.Net;
using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Network;

/// <summary>Judges the interfaces at one time: which lead outside, and which address a person should type in.</summary>
internal sealed class Topology
{
    private const int DeepestStack = 8;

    private static readonly string[] GuestPrefixes =
        ["veth", "ve-", "vb-", "vz-", "cali", "lxc", "lxd", "incusbr", "docker", "hassio", "virbr", "cni", "podman"];

    private readonly NetworkTables _tables;
    private readonly ILookup<int, Link> _ports;
    private readonly Dictionary<string, Interface> _byName = [];

    public Topology(NetworkTables tables)
    {
        _tables = tables;
        _ports = tables.Links.ToLookup(link => link.Master);
        Interface[] all = [.. tables.Links.Select(Describe)];
        foreach ((Link link, Interface described) in tables.Links.Zip(all))
        {
            _byName[link.Name] = described;
            foreach (LinkAddress alias in tables.Addresses.Where(address => address.Link == link.Index))
            {
                _byName.TryAdd(alias.Label ?? link.Name, described with { Address = alias.Address, Address6 = null });
            }
        }

        // A tunnel stays up when the link that carries it is gone.
        Interface[] carriers = [.. all.Where(entry => entry.Role < Role.Tunnel)];
        HasLink = carriers.Length > 0
            ? carriers.Any(entry => entry.IsConnected)
            : all.Any(entry => entry is { Role: Role.Tunnel, IsConnected: true });
        Interface[] usable =
        [
            .. all.Where(entry => HasLink && entry is { Role: < Role.Internal, IsConnected: true, Address: not null })
                .OrderBy(entry => (entry.Role, entry.IsSelfAssigned, entry.RouteCost, entry.Address == entry.Address6)),
        ];
        Main = usable.FirstOrDefault();
        Connected = [.. usable.Where(entry => entry.Role != Role.Virtual || entry == Main).Select(entry => entry.Name)];
        FirstCarrier = carriers.OrderBy(entry => (entry.Role, !entry.IsConnected)).FirstOrDefault();
    }

    /// <summary>The best connected interface that has an address.</summary>
    public Interface? Main { get; }

    /// <summary>The one that is likeliest to become the main one, connected or not.</summary>
    public Interface? FirstCarrier { get; }

    public bool HasLink { get; }

    /// <summary>The connected interfaces that a person cares about, the main one first.</summary>
    public string[] Connected { get; }

    public Interface? Find(string name) => _byName.GetValueOrDefault(name);

    private Interface Describe(Link link)
    {
        Route[] routes = [.. _tables.Routes.Where(route => route.Link == link.Index).OrderBy(route => route.Cost)];
        (Role role, bool isConnected) = Judge(link, depth: 0);
        if (role is Role.Virtual or Role.Internal && routes.Any(route => route.Gateway is not null))
        {
            role = Role.Local;
        }

        Route? route4 = Array.Find(routes, route => !route.IsVersion6);
        Route? route6 = Array.Find(routes, route => route.IsVersion6);
        LinkAddress? version4 = BestAddress(link, route4, version6: false);
        LinkAddress? version6 = BestAddress(link, route6, version6: true);
        LinkAddress? best = version4 is { IsSelfAssigned: false } ? version4 : version6 ?? version4;
        return new Interface(
            link.Name, role, isConnected, link.Mac, best?.Address, version6?.Address, best?.IsSelfAssigned ?? false,
            RouteCost: (route4?.Cost ?? long.MaxValue, route6?.Cost ?? long.MaxValue));
    }

    private LinkAddress? BestAddress(Link link, Route? route, bool version6)
    {
        return _tables.Addresses
            .Where(address => address.Link == link.Index && address.IsVersion6 == version6)
            .OrderBy(address => (address.IsSelfAssigned, address.IsPassing))
            .ThenByDescending(address => (address.Address == route?.Source, ReachesGateway(address), address.IsLeased))
            .FirstOrDefault();

        bool ReachesGateway(LinkAddress address) =>
            IPAddress.TryParse(route?.Gateway, out IPAddress? gateway)
            && IPAddress.TryParse(address.Address, out IPAddress? own)
            && new IPNetwork(own, address.Prefix).Contains(gateway);
    }

    private (Role Role, bool IsConnected) Judge(Link link, int depth)
    {
        if (link.Type == Link.Loopback || depth > DeepestStack)
        {
            return (Role.Internal, link.IsRunning);
        }

        Link? lower = _tables.Links.Find(other => other.Index == link.Lower && other != link);
        return link.Kind switch
        {
            "bridge" or "bond" or "team" or "batadv" or "vrf" => JudgeByPorts(link, depth),
            "vlan" or "macvlan" or "ipvlan" or "macsec" when lower is not null =>
                (Judge(lower, depth + 1).Role, link.IsRunning),
            _ => (RoleOfKind(link), link.IsRunning),
        };
    }

    /// <summary>A bridge is what its best port is. Its guests keep it running, but are no link.</summary>
    private (Role Role, bool IsConnected) JudgeByPorts(Link link, int depth)
    {
        (Role Role, bool IsConnected)[] ports = [.. _ports[link.Index].Select(port => Judge(port, depth + 1))];
        if (ports.Any(port => port.Role == Role.Local))
        {
            return (Role.Local, link.IsRunning && ports.Contains((Role.Local, true)));
        }

        bool hasOnlyGuests = ports.Length > 0 && ports.All(port => port.Role >= Role.Tunnel);
        return (hasOnlyGuests || IsNamedForGuests(link) ? Role.Internal : Role.Virtual, link.IsRunning);
    }

    private static Role RoleOfKind(Link link) => link.Kind switch
    {
        "" or "dsa" when link.Type is Link.Ethernet or Link.Infiniband => Role.Local,
        "" or "ppp" or "rmnet" or "wwan" => Role.Modem,
        "dummy" or "ifb" or "nlmon" => Role.Internal,
        _ when IsNamedForGuests(link) => Role.Internal,

        // Both ends of a pair look alike. A container's end has an address, and its host's is a bridge's port.
        "veth" or "netkit" => link.Master == 0 ? Role.Local : Role.Virtual,
        "vlan" or "macvlan" or "ipvlan" or "ipoib" or "openvswitch" => Role.Local,
        _ => Role.Tunnel,
    };

    /// <summary>Settles what attachments leave open, such as a container bridge that has no container yet.</summary>
    private static bool IsNamedForGuests(Link link) =>
        GuestPrefixes.Any(prefix => link.Name.StartsWith(prefix, StringComparison.Ordinal))
        || (link.Name is ['b', 'r', '-', .. { Length: 12 } id] && id.All(char.IsAsciiHexDigit));
}

/// <param name="Address">The one to type in: IPv4 unless there is only IPv6.</param>
internal sealed record Interface(
    string Name, Role Role, bool IsConnected, string? Mac, string? Address, string? Address6, bool IsSelfAssigned,
    (long Version4, long Version6) RouteCost);

/// <summary>What an interface leads to, the likeliest place for a person first.</summary>
internal enum Role
{
    /// <summary>A cable or Wi-Fi, or what is built on one.</summary>
    Local,

    /// <summary>PPP or a mobile network.</summary>
    Modem,

    /// <summary>A bridge that has no hardware, and is not known to be for guests.</summary>
    Virtual,

    /// <summary>A VPN.</summary>
    Tunnel,

    /// <summary>The loopback, containers and virtual machines.</summary>
    Internal,
}
