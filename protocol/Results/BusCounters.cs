namespace Oledd.Protocol;

/// <summary>What has happened on a panel's bus.</summary>
public sealed record BusCounters
{
    /// <summary>Transfers made.</summary>
    public long Transfers { get; init; }

    /// <summary>Bytes sent.</summary>
    public long Bytes { get; init; }

    /// <summary>Failed attempts to reach the panel.</summary>
    public long Errors { get; init; }

    /// <summary>Times the panel came back after one.</summary>
    public long Recoveries { get; init; }

    /// <summary>Quiet rewrites of all registers and RAM.</summary>
    public long Refreshes { get; init; }

    /// <summary>Full re-initialisations.</summary>
    public long Reinits { get; init; }

    /// <summary>Times the chip was told to scroll by a column.</summary>
    public long Scrolls { get; init; }
}
