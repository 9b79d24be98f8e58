using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;
using Oledd.Panels;
using Oledd.Protocol;

namespace Oledd.Daemon.Displays;

/// <summary>
/// One panel as clients know it. The scene lasts through reloads; the runner only while its settings do.
/// </summary>
internal sealed record Display(Scene Scene, PanelRunner Runner, Buttons Buttons)
{
    public string Name => Runner.Settings.Name;

    public PanelState State => Runner.Loop.Watch.Latest.State;

    /// <summary>Completes when all that was asked so far is on the glass, or is known not to be.</summary>
    public Task<ChangeResult> CaughtUp() => Runner.Loop.Waiters.WaitFor(Scene.Version);

    /// <summary>Like <see cref="CaughtUp"/>, but doesn't wait out the bus timeouts of an absent panel.</summary>
    public Task<ChangeResult> Shown() =>
        State == PanelState.Absent ? Task.FromResult(NotShown(PanelState.Absent)) : CaughtUp();

    /// <summary>Why a change can't be seen, where that is plain without waiting.</summary>
    public ChangeResult? KnownDarkness() => State switch
    {
        PanelState.Absent => NotShown(PanelState.Absent),
        PanelState.Asleep when !Scene.Read(() => Scene.Light.Decide().Awake) => NotShown(PanelState.Asleep),
        _ => null,
    };

    private static ChangeResult NotShown(PanelState state) => new() { Shown = false, Reason = state.Spelling() };
}
