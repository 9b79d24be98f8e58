namespace Oledd.Protocol;

/// <summary>The reply to <c>wear</c>. Wear is in hours lit at full brightness.</summary>
public sealed record WearReport
{
    /// <summary>How long the panel has been lit at all.</summary>
    public double HoursOn { get; init; }

    /// <summary>The wear of the most worn pixel.</summary>
    public double WorstHours { get; init; }

    /// <summary>That pixel's column.</summary>
    public int WorstX { get; init; }

    /// <summary>That pixel's row.</summary>
    public int WorstY { get; init; }

    /// <summary>The mean wear of all pixels.</summary>
    public double MeanHours { get; init; }

    /// <summary>An estimate of the hours until the worst pixel is at half brightness.</summary>
    public double? EstimatedHoursLeft { get; init; }

    /// <summary>What the estimate assumes, or why there is none.</summary>
    public required string Assumptions { get; init; }

    /// <summary>The map's width.</summary>
    public int Width { get; init; }

    /// <summary>The map's height.</summary>
    public int Height { get; init; }

    /// <summary>A byte for each pixel, in rows, as the viewer sees the glass; 255 is the worst pixel's wear.</summary>
    public required byte[] Map { get; init; }
}
