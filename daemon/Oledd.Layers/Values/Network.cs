using System.Globalization;

namespace Oledd.Layers.Values;

/// <summary>The interfaces' addresses at one time, and which interface leads to the world.</summary>
internal sealed class Network
{
    // How the loopback and the bridges and links of containers and virtual machines are named.
    private static readonly string[] InternalPrefixes =
        ["lo", "docker", "br-", "veth", "virbr", "lxcbr", "lxdbr", "cni", "podman"];

    private readonly List<InterfaceAddress> _addresses;

    public Network(KernelFiles files, List<InterfaceAddress> addresses)
    {
        _addresses = addresses;
        MainInterface = DefaultRoute4(files) ?? DefaultRoute6(files) ?? addresses.Find(IsExternal)?.Interface;
    }

    /// <summary>That of the default route; without one, the first real interface with an address.</summary>
    public string? MainInterface { get; }

    public string[] Connected => [.. _addresses.Where(IsExternal).Select(entry => entry.Interface).Distinct()];

    public string? AddressOf(string? name, bool version6)
    {
        name ??= MainInterface;
        foreach (InterfaceAddress entry in _addresses)
        {
            if (entry.Interface == name && entry.IsVersion6 == version6)
            {
                return entry.Address;
            }
        }

        return null;
    }

    private static bool IsExternal(InterfaceAddress entry) =>
        !InternalPrefixes.Any(prefix => entry.Interface.StartsWith(prefix, StringComparison.Ordinal));

    // Iface Destination Gateway Flags RefCnt Use Metric Mask
    private static string? DefaultRoute4(KernelFiles files) =>
        Cheapest(files.Read("proc/net/route"), name: 0, mask: 7, metric: 6, NumberStyles.Integer);

    // destination prefix-length source prefix-length next-hop metric references uses flags interface
    private static string? DefaultRoute6(KernelFiles files) =>
        Cheapest(files.Read("proc/net/ipv6_route"), name: 9, mask: 1, metric: 5, NumberStyles.HexNumber);

    /// <summary>The interface of the cheapest route with an empty mask. The numbers are the table's columns.</summary>
    private static string? Cheapest(ReadOnlySpan<char> table, int name, int mask, int metric, NumberStyles style)
    {
        (string? Name, long Cost) best = (null, long.MaxValue);
        foreach (ReadOnlySpan<char> route in table.EnumerateLines())
        {
            // Routes that reject their packets name the loopback, or no interface.
            if (KernelFiles.Word(route, mask) is "00000000" or "00"
                && KernelFiles.Word(route, name) is not ("lo" or "*" or "")
                && long.TryParse(KernelFiles.Word(route, metric), style, CultureInfo.InvariantCulture, out long cost)
                && cost < best.Cost)
            {
                best = (KernelFiles.Word(route, name).ToString(), cost);
            }
        }

        return best.Name;
    }
}
