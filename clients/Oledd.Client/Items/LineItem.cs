using System.Text.Json.Nodes;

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

    private protected override string Kind => "line";

    private protected override (string, JsonNode?)[] Fields() =>
        [("x2", X2), ("y2", Y2), ("dotted", Dotted)];
}
