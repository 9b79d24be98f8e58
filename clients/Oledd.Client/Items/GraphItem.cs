using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>A graph of a number's history.</summary>
public sealed record GraphItem : Item
{
    /// <summary>The numbers, oldest first, with null for a gap.</summary>
    public IReadOnlyList<double?>? Samples { get; init; }

    /// <summary>Instead, the name of a live value, which the daemon samples.</summary>
    public string? Source { get; init; }

    /// <summary>The number at its bottom.</summary>
    public double? Min { get; init; }

    /// <summary>The number at its top.</summary>
    public double? Max { get; init; }

    /// <summary>The time between samples of a live value.</summary>
    public TimeSpan? Interval { get; init; }

    /// <summary>The pixels between samples.</summary>
    public int? Step { get; init; }

    /// <summary>Whether it is solid.</summary>
    public bool? Fill { get; init; }

    private protected override string Kind => "graph";

    private protected override (string, JsonNode?)[] Fields() =>
    [
        ("value", (JsonNode?)Source ?? Wire.List(Samples, sample => sample)),
        ("min", Min),
        ("max", Max),
        ("interval", Wire.Duration(Interval)),
        ("step", Step),
        ("fill", Fill),
    ];
}
