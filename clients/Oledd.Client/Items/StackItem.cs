using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>A row or a column, which lays its items out for whatever size the panel has.</summary>
public abstract record StackItem : Item
{
    /// <summary>What it holds.</summary>
    public required IReadOnlyList<Item> Items { get; init; }

    /// <summary>The pixels between its items.</summary>
    public int? Gap { get; init; }

    /// <summary>The pixels around them.</summary>
    public int? Padding { get; init; }

    /// <summary>Where the room that they leave goes.</summary>
    public Justify? Justify { get; init; }

    /// <summary>The fonts of the texts inside that have none of their own.</summary>
    public IReadOnlyList<string>? Fonts { get; init; }

    private protected override (string, JsonNode?)[] Fields() =>
    [
        ("items", Wire.List(Items, item => item.ToJson())),
        ("gap", Gap),
        ("padding", Padding),
        ("justify", Wire.Choice(Justify)),
        ("font", Wire.List(Fonts, name => name)),
    ];
}
