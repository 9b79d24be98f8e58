using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>A message that covers all layers for a while. It needs a title or a text.</summary>
public sealed record Notification
{
    /// <summary>Its heading.</summary>
    public string? Title { get; init; }

    /// <summary>Its body.</summary>
    public string? Text { get; init; }

    /// <summary>The name of a built-in icon.</summary>
    public string? Icon { get; init; }

    /// <summary>A percentage to show as a bar.</summary>
    public int? Progress { get; init; }

    /// <summary>Normal by default.</summary>
    public Urgency? Urgency { get; init; }

    /// <summary>
    /// How long it shows; <see cref="System.Threading.Timeout.InfiniteTimeSpan"/> is until dismissed.
    /// </summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Whether it wakes the panel. The default follows the urgency.</summary>
    public bool? Wake { get; init; }

    /// <summary>Sending an id again replaces that notification.</summary>
    public string? Id { get; init; }

    internal JsonObject ToJson() => Wire.Object(
        ("title", Title),
        ("text", Text),
        ("icon", Icon),
        ("progress", Progress),
        ("urgency", Wire.Choice(Urgency)),
        ("timeout", Wire.Duration(Timeout)),
        ("wake", Wake),
        ("id", Id));
}

/// <summary>Which notification shows first, and for how long.</summary>
public enum Urgency
{
    /// <summary>Shows for 5 seconds, and does not wake the panel.</summary>
    Low,

    /// <summary>Shows for 5 seconds, and wakes the panel.</summary>
    Normal,

    /// <summary>Shows until it is dismissed, and lights the panel even in night hours.</summary>
    Critical,
}
