namespace Oledd.Values.Kernel;

/// <summary>What the kernel knows of the network. Addresses and routes name their link by its index.</summary>
/// <param name="Routes">Only the default routes.</param>
internal sealed record NetworkTables(List<Link> Links, List<LinkAddress> Addresses, List<Route> Routes);

/// <param name="Kind">As in <c>ip link add type</c>; empty for hardware.</param>
/// <param name="Type">The ARPHRD number of its frames.</param>
/// <param name="IsRunning">Whether it is up and has a carrier, and for Wi-Fi has joined a network.</param>
/// <param name="Master">The bridge or bond that it is a port of.</param>
/// <param name="Lower">The link in this namespace that it is stacked on, as a VLAN is.</param>
internal sealed record Link(
    int Index, string Name, string Kind = "", int Type = Link.Ethernet, bool IsRunning = true, string? Mac = null,
    int Master = 0, int Lower = 0)
{
    public const int Ethernet = 1, Infiniband = 32, Loopback = 772;
}

/// <param name="Label">An alias such as eth0:1.</param>
/// <param name="IsLeased">Whether it has a lifetime, as one from DHCP has.</param>
/// <param name="IsPassing">Whether it is deprecated, or one of IPv6's temporary addresses.</param>
internal sealed record LinkAddress(
    int Link, string Address, int Prefix, string? Label = null, bool IsLeased = false, bool IsPassing = false)
{
    public bool IsVersion6 => Address.Contains(':', StringComparison.Ordinal);

    /// <summary>Whether the machine gave it to itself for want of a lease.</summary>
    public bool IsSelfAssigned => Address.StartsWith("169.254.", StringComparison.Ordinal);
}

/// <param name="Cost">The metric, and more outside the main table.</param>
/// <param name="Source">The address that it prefers to send from.</param>
internal sealed record Route(
    int Link, string? Gateway = null, long Cost = 0, string? Source = null, bool IsVersion6 = false);

/// <summary>A Wi-Fi interface.</summary>
/// <param name="Network">The SSID that it has joined or offers.</param>
/// <param name="Signal">The access point's, in dBm.</param>
internal sealed record Radio(string Name, string? Network = null, int? Signal = null)
{
    public int? Percent => Signal is { } dbm ? Math.Clamp(2 * (dbm + 100), 0, 100) : null;

    /// <summary>Lowest if it has joined a network, and next if it offers one.</summary>
    public int Rank => Signal is not null ? 0 : Network is not null ? 1 : 2;
}
