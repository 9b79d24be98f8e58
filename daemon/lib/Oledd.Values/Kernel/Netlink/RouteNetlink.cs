using System.Globalization;
using System.Net;
using System.Runtime.InteropServices;

namespace Oledd.Values.Kernel.Netlink;

/// <summary>Reads links, addresses and default routes as rtnetlink(7) gives them.</summary>
internal static class RouteNetlink
{
    private const ushort NewLink = 16, GetLink = 18, NewAddress = 20, GetAddress = 22;
    private const ushort NewRoute = 24, DeleteRoute = 25, GetRoute = 26;
    private const byte Version4 = 2, Version6 = 10;

    // The sizes of ifinfomsg, ifaddrmsg, rtmsg and rtnexthop.
    private const int LinkHeader = 16, AddressHeader = 8, RouteHeader = 12, HopHeader = 8;

    public static NetworkTables Read()
    {
        var tables = new NetworkTables([], [], []);
        using var socket = new NetlinkSocket(NetlinkSocket.Routing);
        NetlinkSocket.Reader add = (type, body) => Add(tables, type, body);
        socket.Ask(GetLink, dump: true, new byte[LinkHeader], add);
        socket.Ask(GetAddress, dump: true, new byte[AddressHeader], add);
        socket.Ask(GetRoute, dump: true, new byte[RouteHeader], add);
        return tables;
    }

    /// <summary>Null if the kernel refuses.</summary>
    public static IDisposable? Watch(Action changed, Action<Exception>? failed)
    {
        const uint links = 0x1, addresses = 0x10 | 0x100, routes = 0x40 | 0x400;
        try
        {
            var socket = new NetlinkSocket(NetlinkSocket.Routing, links | addresses | routes);
            return socket.Listen(new Listener(Note, Lost: changed, failed));
        }
        catch (IOException)
        {
            return null;
        }

        void Note(ushort type, ReadOnlySpan<byte> body)
        {
            if (type is not (NewRoute or DeleteRoute) || IsDefaultRoute(body))
            {
                changed();
            }
        }
    }

    public static void Add(NetworkTables tables, ushort type, ReadOnlySpan<byte> body)
    {
        if (type == NewLink)
        {
            tables.Links.Add(ReadLink(body));
        }
        else if (type == NewAddress && ReadAddress(body) is { } address)
        {
            tables.Addresses.Add(address);
        }
        else if (type == NewRoute && IsDefaultRoute(body))
        {
            AddRoute(tables.Routes, body);
        }
    }

    private static Link ReadLink(ReadOnlySpan<byte> body)
    {
        const int address = 1, name = 3, lower = 5, master = 10, info = 18, otherNamespace = 37, infoKind = 1;
        const uint running = 0x1 | 0x40 | 0x10000; // IFF_UP, IFF_RUNNING and IFF_LOWER_UP
        var attributes = new Attributes(body[LinkHeader..]);
        byte[] mac = attributes[address].ToArray();
        return new Link(
            Index: MemoryMarshal.Read<int>(body[4..]),
            attributes.Text(name),
            attributes.Nested(info).Text(infoKind),
            Type: MemoryMarshal.Read<ushort>(body[2..]),
            IsRunning: (MemoryMarshal.Read<uint>(body[8..]) & running) == running,
            mac.Length == 6 ? string.Join(':', mac.Select(Hexadecimal)) : null,
            attributes.Number<int>(master) ?? 0,
            attributes[otherNamespace].IsEmpty ? attributes.Number<int>(lower) ?? 0 : 0);

        static string Hexadecimal(byte part) => part.ToString("x2", CultureInfo.InvariantCulture);
    }

    /// <summary>Null for one that nobody can type in: still on trial, or IPv6 link-local.</summary>
    private static LinkAddress? ReadAddress(ReadOnlySpan<byte> body)
    {
        const int peer = 1, local = 2, label = 3;
        const byte temporary = 0x01, duplicate = 0x08, deprecated = 0x20, tentative = 0x40, permanent = 0x80;
        (byte family, byte prefix, byte flags) = (body[0], body[1], body[2]);
        var attributes = new Attributes(body[AddressHeader..]);

        // The two differ only on a point-to-point link, and IPv6 leaves out the local one elsewhere.
        IPAddress? address = AddressIn(attributes[local]) ?? AddressIn(attributes[peer]);
        if (family is not (Version4 or Version6) || address is not { IsIPv6LinkLocal: false }
            || (flags & (tentative | duplicate)) != 0)
        {
            return null;
        }

        return new LinkAddress(
            MemoryMarshal.Read<int>(body[4..]),
            address.ToString(),
            prefix,
            attributes.Text(label),
            IsLeased: (flags & permanent) == 0,
            IsPassing: (flags & deprecated) != 0 || (family == Version6 && (flags & temporary) != 0));
    }

    private static bool IsDefaultRoute(ReadOnlySpan<byte> body)
    {
        const byte unicast = 1;
        return body[0] is Version4 or Version6 && body[1] == 0 && body[7] == unicast;
    }

    private static void AddRoute(List<Route> routes, ReadOnlySpan<byte> body)
    {
        const int link = 4, gateway = 5, metric = 6, source = 7, hops = 9;
        const byte mainTable = 254;
        var attributes = new Attributes(body[RouteHeader..]);
        var route = new Route(
            attributes.Number<int>(link) ?? 0,
            AddressIn(attributes[gateway])?.ToString(),
            (attributes.Number<uint>(metric) ?? 0) + (body[4] == mainTable ? 0 : 1L << 32),
            AddressIn(attributes[source])?.ToString(),
            IsVersion6: body[0] == Version6);
        routes.Add(route);

        for (ReadOnlySpan<byte> rest = attributes[hops]; rest.Length >= HopHeader;)
        {
            int length = Math.Clamp(MemoryMarshal.Read<ushort>(rest), HopHeader, rest.Length);
            string? through = AddressIn(new Attributes(rest[HopHeader..length])[gateway])?.ToString();
            routes.Add(route with { Link = MemoryMarshal.Read<int>(rest[4..]), Gateway = through });
            rest = rest[length..];
        }
    }

    private static IPAddress? AddressIn(ReadOnlySpan<byte> bytes) => bytes.Length is 4 or 16 ? new(bytes) : null;
}
