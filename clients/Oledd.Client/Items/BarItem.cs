using System.Text.Json.Nodes;

namespace Oledd.Client;

/// <summary>A bar that shows a number.</summary>
public sealed record BarItem : Item
{
    /// <summary>The number.</summary>
    public double? Value { get; init; }

    /// <summary>Instead, the name of a live value.</summary>
    public string? Source { get; init; }

    /// <summary>The number of an empty bar.</summary>
    public double? Min { get; init; }

    /// <summary>The number of a full bar.</summary>
    public double? Max { get; init; }

    /// <summary>Whether it has a frame.</summary>
    public bool? Outline { get; init; }

    private protected override string Kind => "bar";

    private protected override (string, JsonNode?)[] Fields() =>
    [
        ("value", (JsonNode?)Source ?? Value),
        ("min", Min),
        ("max", Max),
        ("outline", Outline),
    ];
}
