namespace Oledd.Protocol;

/// <summary>Where pixel shift has put the picture.</summary>
public sealed record ShiftStatus
{
    /// <summary>Pixels to the right.</summary>
    public int X { get; init; }

    /// <summary>Pixels down.</summary>
    public int Y { get; init; }

    /// <summary>Whether shifting is on.</summary>
    public bool Enabled { get; init; }

    /// <summary>Whether the picture has a margin to move into sideways.</summary>
    public bool RoomX { get; init; }

    /// <summary>Whether it has one above or below.</summary>
    public bool RoomY { get; init; }
}
