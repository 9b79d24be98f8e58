using System.Text.Json.Nodes;

namespace Oledd.Client;

/// <summary>A circle in its room.</summary>
public sealed record CircleItem : Item
{
    /// <summary>Whether it is solid.</summary>
    public bool? Fill { get; init; }

    private protected override string Kind => "circle";

    private protected override (string, JsonNode?)[] Fields() => [("fill", Fill)];
}
