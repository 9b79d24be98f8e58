namespace Oledd.Protocol;

/// <summary>How frames are flowing to a panel.</summary>
public sealed record FrameStatistics
{
    /// <summary>Frames that reached the glass.</summary>
    public long Shown { get; init; }

    /// <summary>Changes that a newer one overtook before their frame.</summary>
    public long Coalesced { get; init; }

    /// <summary>The share of the last few seconds in which this panel used its bus, from 0 to 1.</summary>
    public double BusLoad { get; init; }

    /// <summary>The median time from a request to its first bus byte, over the last 256 frames.</summary>
    public double LatencyP50Ms { get; init; }

    /// <summary>Its 90th percentile.</summary>
    public double LatencyP90Ms { get; init; }

    /// <summary>Its 99th percentile.</summary>
    public double LatencyP99Ms { get; init; }
}
