namespace Oledd.Protocol;

/// <summary>Something that happened on a panel. Which fields are set depends on <see cref="Event"/>.</summary>
public sealed record PanelEvent
{
    /// <summary>One of <see cref="EventNames"/>.</summary>
    public required string Event { get; init; }

    /// <summary>The panel's name.</summary>
    public required string Panel { get; init; }

    /// <summary>For a frame, its number.</summary>
    public long? Frame { get; init; }

    /// <summary>For a power change, the new state.</summary>
    public string? State { get; init; }

    /// <summary>The layer that went, the page that came up, or the button.</summary>
    public string? Name { get; init; }

    /// <summary>The notification that closed.</summary>
    public string? Id { get; init; }

    /// <summary>Why the layer went or the notification closed, or why the panel is absent.</summary>
    public string? Reason { get; init; }

    /// <summary>The new brightness.</summary>
    public int? Percent { get; init; }
}
