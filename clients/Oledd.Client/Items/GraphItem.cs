using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Oledd.Client;

/// <summary>A graph of a number's history.</summary>
public sealed record GraphItem : Item
{
    /// <summary>The numbers, oldest first, with null for a gap.</summary>
    [JsonIgnore]
    public IReadOnlyList<double?>? Samples { get; init; }

    /// <summary>Instead, the name of a live value, which the daemon samples.</summary>
    [JsonIgnore]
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

    [JsonInclude]
    [JsonPropertyName("value")]
    internal JsonNode? Either =>
        (JsonNode?)Source ?? (Samples is null ? null : new JsonArray([.. Samples.Select(sample => (JsonNode?)sample)]));
}
