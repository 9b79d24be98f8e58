namespace Oledd.Panels.Power;

/// <summary>Where a panel is in the datasheets' sequences. Most phases are one of their delays.</summary>
internal enum Phase
{
    /// <summary>Switched off, or waiting for the next attempt to power up.</summary>
    Down,
    LogicSettling,
    InReset,
    LeavingReset,

    /// <summary>Display and pump are off. VBAT stays on until the pump has discharged.</summary>
    PumpStopping,

    /// <summary>The same wait after a fault, from where the panel is powered down.</summary>
    PumpStoppingAfterFault,

    /// <summary>The chip answers; display, pump and VCC are off. This is sleep.</summary>
    Dark,
    Charging,
    Lit,
    Discharging,
}
