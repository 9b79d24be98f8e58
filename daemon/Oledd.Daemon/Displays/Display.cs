using Oledd.Daemon.Scenes;
using Oledd.Panels;

namespace Oledd.Daemon.Displays;

/// <summary>
/// One panel as clients know it. It lasts through reloads, but its runner only while the hardware settings do.
/// </summary>
internal sealed class Display(Scene scene, PanelRunner runner)
{
    public Scene Scene => scene;

    public PanelRunner Runner { get; set; } = runner;

    public string Name => Runner.Settings.Name;

    public PanelState State => Runner.Loop.Watch.Latest.State;

    /// <summary>Completes when all that was asked so far is on the glass, or is known not to be.</summary>
    /// <param name="user">Whose slow layers and values to wait for, beside layer files'. Null waits for none.</param>
    public Task<ChangeResult> CaughtUp(uint? user) =>
        Runner.Loop.WaitFor(Scene.Version, user, withFiles: user is not null);

    /// <summary>
    /// Like <see cref="CaughtUp"/>, but doesn't wait for layer files' values, and only a frame's time for an absent
    /// panel's bus.
    /// </summary>
    public Task<ChangeResult> ShownAsync(uint user, TimeProvider time)
    {
        Task<ChangeResult> caughtUp = Runner.Loop.WaitFor(Scene.Version, user);
        return State == PanelState.Absent ? WithinAFrameAsync() : caughtUp;

        async Task<ChangeResult> WithinAFrameAsync()
        {
            await Task.WhenAny(caughtUp, Task.Delay(Scene.Settings.FramePeriod, time));
            return caughtUp.IsCompleted ? caughtUp.Result : NotShown(PanelState.Absent);
        }
    }

    /// <summary>Null unless the panel is dark and will stay so.</summary>
    public ChangeResult? WhyNotShown() => State switch
    {
        PanelState.Absent => NotShown(PanelState.Absent),
        PanelState.Asleep or PanelState.Off when Scene.Read(() => Scene.Suspended || !Scene.Light.Decide().Awake) =>
            NotShown(PanelState.Asleep),
        _ => null,
    };

    /// <summary>Tells the clients of a panel that a reload has left out.</summary>
    public void Remove()
    {
        Scene.Change(() => Scene.SetLayers(LayerStack.Empty, "removed"));
        Scene.Waiters.Abandon();
    }

    private static ChangeResult NotShown(PanelState state) => new() { Shown = false, Reason = state.Spelling() };
}
