namespace Oledd.Client;

/// <summary>A line to a second point, or without one a rule across its room.</summary>
public sealed record LineItem : Item
{
    /// <summary>The column where it ends.</summary>
    public int? X2 { get; init; }

    /// <summary>The row where it ends.</summary>
    public int? Y2 { get; init; }

    /// <summary>Whether it is dotted.</summary>
    public bool? Dotted { get; init; }
}
