using System.Text.Json.Nodes;

namespace Oledd.Client;

/// <summary>One of the built-in icons.</summary>
public sealed record IconItem : Item
{
    /// <summary>Which, such as <c>warning</c>.</summary>
    public required string Name { get; init; }

    /// <summary>How many times it is enlarged.</summary>
    public int? Scale { get; init; }

    private protected override string Kind => "icon";

    private protected override (string, JsonNode?)[] Fields() => [("name", Name), ("scale", Scale)];
}
