namespace Oledd.Panels;

public enum PanelState
{
    Off,

    /// <summary>Powering up, waking or re-initialising.</summary>
    Starting,
    On,
    Asleep,

    /// <summary>Powering down, or on the way to sleep.</summary>
    Stopping,

    /// <summary>It failed, and no retry has been answered yet.</summary>
    Absent,
}
