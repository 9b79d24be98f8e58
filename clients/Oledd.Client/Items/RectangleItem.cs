using System.Text.Json.Nodes;

namespace Oledd.Client;

/// <summary>A rectangle that takes up its room.</summary>
public sealed record RectangleItem : Item
{
    /// <summary>Whether it is solid.</summary>
    public bool? Fill { get; init; }

    private protected override string Kind => "rectangle";

    private protected override (string, JsonNode?)[] Fields() => [("fill", Fill)];
}
