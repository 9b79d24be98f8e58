using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>A text.</summary>
public sealed record TextItem : Item
{
    /// <summary>The text, which is never expanded.</summary>
    public string? Text { get; init; }

    /// <summary>Instead, a text with live values in it, such as <c>{time}</c>.</summary>
    public string? Template { get; init; }

    /// <summary>Names of fonts. The first that the text fits in is used.</summary>
    public IReadOnlyList<string>? Fonts { get; init; }

    /// <summary>What happens if it is too long.</summary>
    public Overflow? Overflow { get; init; }

    /// <summary>Whether it is dark on a lit ground.</summary>
    public bool? Inverse { get; init; }

    /// <summary>How many times it is enlarged.</summary>
    public int? Scale { get; init; }

    /// <summary>A marquee's pixels a second.</summary>
    public int? Speed { get; init; }

    private protected override string Kind => "text";

    private protected override (string, JsonNode?)[] Fields() =>
    [
        ("text", Text),
        ("template", Template),
        ("font", Wire.List(Fonts, name => name)),
        ("overflow", Wire.Choice(Overflow)),
        ("inverse", Inverse),
        ("scale", Scale),
        ("speed", Speed),
    ];
}
