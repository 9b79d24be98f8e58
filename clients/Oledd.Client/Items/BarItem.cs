using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Oledd.Client;

/// <summary>A bar that shows a number.</summary>
public sealed record BarItem : Item
{
    /// <summary>The number.</summary>
    [JsonIgnore]
    public double? Value { get; init; }

    /// <summary>Instead, the name of a live value.</summary>
    [JsonIgnore]
    public string? Source { get; init; }

    /// <summary>The number of an empty bar.</summary>
    public double? Min { get; init; }

    /// <summary>The number of a full bar.</summary>
    public double? Max { get; init; }

    /// <summary>Whether it has a frame.</summary>
    public bool? Outline { get; init; }

    [JsonInclude]
    [JsonPropertyName("value")]
    internal JsonNode? Either => (JsonNode?)Source ?? Value;
}
