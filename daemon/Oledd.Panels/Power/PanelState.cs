namespace Oledd.Panels;

public enum PanelState
{
    Off,

    /// <summary>Powering up, waking or re-initialising.</summary>
    Starting,
    On,
    Asleep,
    Stopping,

    /// <summary>It failed, and no retry has been answered yet.</summary>
    Absent,
}
