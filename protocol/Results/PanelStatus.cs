namespace Oledd.Protocol;

/// <summary>The reply to <c>status</c>.</summary>
public sealed record PanelStatus
{
    /// <summary>The daemon's version.</summary>
    public required string Version { get; init; }

    /// <summary>The names of all panels.</summary>
    public required IReadOnlyList<string> Panels { get; init; }

    /// <summary>This panel's name.</summary>
    public required string Panel { get; init; }

    /// <summary>Its model.</summary>
    public required string Model { get; init; }

    /// <summary>Its bus.</summary>
    public required string Bus { get; init; }

    /// <summary>Its device node.</summary>
    public string? Device { get; init; }

    /// <summary>The width that clients draw on.</summary>
    public int Width { get; init; }

    /// <summary>The height that clients draw on.</summary>
    public int Height { get; init; }

    /// <summary>Bits in a pixel: 1, or 4 for sixteen levels of grey. Daemons before 0.2.0 give none.</summary>
    public int Depth { get; init; }

    /// <summary>Its rotation in degrees.</summary>
    public int Rotation { get; init; }

    /// <summary><c>off</c>, <c>starting</c>, <c>on</c>, <c>asleep</c>, <c>stopping</c> or <c>absent</c>.</summary>
    public required string State { get; init; }

    /// <summary>While it is absent, the likely cause.</summary>
    public string? Fault { get; init; }

    /// <summary>Where oledd has met a bug of its own since it started, if anywhere. Its log has more.</summary>
    public IReadOnlyList<string>? InternalErrors { get; init; }

    /// <summary>What oledd has failed to save and why, such as a full disk. It keeps trying.</summary>
    public IReadOnlyList<string>? Unsaved { get; init; }

    /// <summary>The brightness that is set, in percent.</summary>
    public int Brightness { get; init; }

    /// <summary>If the brightness follows a value, the percentage of it that the curve leaves.</summary>
    public int? CurvePercent { get; init; }

    /// <summary>Whether idleness or night hours have lowered it.</summary>
    public bool Dimmed { get; init; }

    /// <summary>Whether night hours are in force.</summary>
    public bool Night { get; init; }

    /// <summary>Whether a client holds the panel awake.</summary>
    public bool Held { get; init; }

    /// <summary>The page that is up.</summary>
    public string? Page { get; init; }

    /// <summary>How many layers it has.</summary>
    public int Layers { get; init; }

    /// <summary>How frames are flowing.</summary>
    public required FrameStatistics Frames { get; init; }

    /// <summary>The users whose layers take too long to draw, and so are updated less often; null if none.</summary>
    public IReadOnlyList<ThrottledUser>? Throttled { get; init; }

    /// <summary>What has happened on the bus since the panel was opened.</summary>
    public required BusCounters Counters { get; init; }

    /// <summary>Whether the panel is leaving the bus to others for now, to keep to its <c>bus-share</c>.</summary>
    public bool BusResting { get; init; }

    /// <summary>Where pixel shift has put the picture.</summary>
    public required ShiftStatus Shift { get; init; }

    /// <summary>The share of the pixels that are lit, from 0 to 1. A grey one counts by its level.</summary>
    public double LitShare { get; init; }

    /// <summary>An estimate of the current draw, where the module's datasheet allows one.</summary>
    public double? EstimatedMilliamps { get; init; }
}

/// <summary>A user who has run out of drawing time.</summary>
public sealed record ThrottledUser
{
    /// <summary>The user's id.</summary>
    public long Owner { get; init; }

    /// <summary>How many layers the user has on the panel.</summary>
    public int Layers { get; init; }
}
