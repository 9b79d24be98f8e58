namespace Oledd.Daemon.Care;

/// <summary>The keys that protect the glass.</summary>
internal sealed record CareSettings
{
    public TimeSpan ShiftEvery { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Null lets a dimmed picture wander through all its margin.</summary>
    public int? ShiftRange { get; init; }

    /// <summary>How far a picture that does not wander may move either way.</summary>
    public int OrbitRange => ShiftRange ?? 2;

    /// <summary>Whether to shift even if that pushes lit pixels off the glass.</summary>
    public bool ShiftClip { get; init; }

    public TimeSpan DimAfter { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Percent of the set brightness that is left when dimmed.</summary>
    public int DimBrightness { get; init; } = 25;

    public TimeSpan SleepAfter { get; init; } = Moment.Never;

    public NightHours? Night { get; init; }

    public NightAction NightAction { get; init; } = NightAction.Sleep;

    /// <summary>How long a person can wake the panel during night hours. Never means that they can't.</summary>
    public TimeSpan NightOverride { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>Null unless the brightness follows a value.</summary>
    public BrightnessCurve? Curve { get; init; }

    public bool Shifts => ShiftEvery != Moment.Never && OrbitRange > 0;
}

internal enum NightAction
{
    Sleep,
    Dim,
}
