using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;
using Oledd.Panels;
using Oledd.Protocol;

namespace Oledd.Daemon.Displays;

/// <summary>One panel as clients know it. The scene lasts through reloads; the runner only while its settings do.</summary>
internal sealed record Display(Scene Scene, PanelRunner Runner, Buttons Buttons)
{
    public string Name => Runner.Settings.Name;

    /// <summary>Completes when all that was asked so far is on the glass, or is known not to be.</summary>
    public Task<ChangeResult> CaughtUp() => Runner.Loop.Waiters.WaitFor(Scene.Version);

    /// <summary>Like <see cref="CaughtUp"/>, but doesn't wait out the bus timeouts of an absent panel.</summary>
    public Task<ChangeResult> Shown()
    {
        return Runner.Loop.Watch.Latest.State == PanelState.Absent
            ? Task.FromResult(new ChangeResult { Shown = false, Reason = PanelState.Absent.Spelling() })
            : CaughtUp();
    }
}
