using System.Text.Json.Nodes;

namespace Oledd.Client;

/// <summary>A QR code.</summary>
public sealed record QrItem : Item
{
    /// <summary>The text, which is never expanded.</summary>
    public string? Text { get; init; }

    /// <summary>Instead, a text with live values in it, such as <c>{time}</c>.</summary>
    public string? Template { get; init; }

    private protected override string Kind => "qr";

    private protected override (string, JsonNode?)[] Fields() => [("text", Text), ("template", Template)];
}
