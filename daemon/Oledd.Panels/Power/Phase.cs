namespace Oledd.Panels.Power;

/// <summary>Where a panel is in the datasheets' sequences. Most phases are one of their delays.</summary>
internal enum Phase
{
    /// <summary>Before the next attempt to power up, or for good.</summary>
    Down,
    LogicSettling,
    InReset,
    LeavingReset,

    /// <summary>The chip answers; display, pump and VCC are off. This is sleep, and every sequence passes it.</summary>
    Dark,
    Charging,
    Lit,
    Discharging,
}
