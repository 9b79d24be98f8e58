namespace Oledd.Panels;

/// <summary>
/// Where frames go: all that the frame loop knows of a panel. One thread uses it. Only <see cref="Step"/> does I/O,
/// and nothing sleeps. Disposing releases the devices, and leaves the panel as it is.
/// </summary>
public interface IOutput : IDisposable
{
    /// <summary>How the last step left the panel.</summary>
    OutputStatus Status { get; }

    /// <summary>Reserves the panel. A device that is absent or forbidden is claimed when it can be opened.</summary>
    /// <exception cref="PanelInUseException">Another process drives it.</exception>
    void Claim();

    /// <summary>
    /// Does the I/O that is due to meet the request, and returns the moment of the next step. Hardware faults do not
    /// throw; they make the panel <see cref="PanelState.Absent"/>.
    /// </summary>
    TimeSpan Step(in OutputRequest request);

    /// <summary>What an emulated panel shows; null while it is dark, and for real glass. Any thread may ask.</summary>
    Bitmap? ReadVirtualGlass();
}

/// <summary>What is wanted of a panel.</summary>
/// <param name="Goal">Off is always reached in bounded time, even by an absent panel.</param>
/// <param name="Brightness">0 to 100 percent. At 0 the glass is dim, not dark.</param>
public readonly record struct OutputRequest(PowerGoal Goal, double Brightness = 100)
{
    /// <summary>A new picture, which is copied: upright, the size of the glass, and no deeper than it.</summary>
    public Bitmap? Picture { get; init; }

    /// <summary>When the picture after this one is expected, if one is. No scroll's pause will hold that up.</summary>
    public TimeSpan? NextPictureDue { get; init; }

    /// <summary>Asks for a full power cycle and reset, as far as the wiring allows. A lit panel blinks.</summary>
    public bool Reinit { get; init; }

    /// <summary>Lets pictures take the whole bus from here on, so that a last one is not kept waiting.</summary>
    public bool Hurry { get; init; }
}

/// <param name="IsCurrent">Whether the panel is lit and shows the last picture.</param>
/// <param name="Fault">While <see cref="PanelState.Absent"/>: the likely cause and its cure, in a user's words.</param>
/// <param name="LastFrameStart">The moment just before the first bus byte of the latest picture.</param>
public readonly record struct OutputStatus(
    PanelState State, bool IsCurrent, string? Fault, PanelCounters Counters, TimeSpan LastFrameStart);
