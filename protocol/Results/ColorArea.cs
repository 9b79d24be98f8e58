namespace Oledd.Protocol;

/// <summary>A part of the glass that shines in one colour.</summary>
public sealed record ColorArea
{
    /// <summary>Its left edge.</summary>
    public int X { get; init; }

    /// <summary>Its top edge.</summary>
    public int Y { get; init; }

    /// <summary>Its width.</summary>
    public int Width { get; init; }

    /// <summary>Its height.</summary>
    public int Height { get; init; }

    /// <summary>The colour as <c>#rrggbb</c>.</summary>
    public required string Color { get; init; }
}
