using System.Collections.Immutable;
using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Storage;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Displays;

/// <summary>All the panels: starts them, moves them to new settings, and stops them.</summary>
internal sealed partial class DisplaySet : IAsyncDisposable
{
    private readonly TimeProvider _time;
    private readonly ILogger _log;
    private readonly LiveValues _live;
    private ImmutableArray<Display> _all = [];
    private SavedState? _saved;

    public DisplaySet(TimeProvider time, ILogger log)
    {
        _time = time;
        _log = log;
        _live = new LiveValues(time);
        Values = new ClientValues(_live, time);
        Values.Changed += RedrawAll;
    }

    /// <summary>Panels may have come, gone or changed.</summary>
    public event Action? Reconfigured;

    /// <summary>Empty until <see cref="Start"/>.</summary>
    public ImmutableArray<Display> All => _all;

    public EventHub Events { get; } = new();

    public ClientValues Values { get; }

    /// <param name="name">Null for the first panel.</param>
    public Display? Find(string? name) => _all.FirstOrDefault(display => display.Runner.Settings.AnswersTo(name));

    /// <param name="insist">Whether a panel that another daemon drives is an error, or only absent for now.</param>
    /// <exception cref="PanelInUseException">Nothing has been touched.</exception>
    public void Start(LoadedConfiguration loaded, bool insist)
    {
        PanelDriver[] drivers =
            [.. loaded.Settings.Displays.Select(settings => new PanelDriver(settings.Hardware, _time))];
        if (insist)
        {
            Array.ForEach(drivers, driver => driver.Claim());
        }

        _live.Locale = loaded.Settings.Locale;

        // Saved layers go in first, so that the very first frame has them.
        Scene[] scenes = [.. loaded.Settings.Displays.Select(settings => NewScene(settings, loaded))];
        _saved = new SavedState(loaded.Settings.Socket + ".layers", scenes, Values, _time, _log);
        _all = [.. scenes.Zip(drivers, (scene, driver) => NewDisplay(scene, NewRunner(scene, driver, loaded), loaded))];
        Reconfigured?.Invoke();
    }

    /// <summary>Keeps clients' layers, and lights a panel anew only if its hardware settings changed.</summary>
    public async Task ReconfigureAsync(LoadedConfiguration loaded)
    {
        // All that goes stops before anything starts, because panels may have swapped pins.
        Display[] outdated = [.. _all.Where(display => !loaded.Settings.Displays.Any(display.Runner.Suits))];
        await Task.WhenAll(outdated.Select(display => display.Runner.StopAsync(farewell: null)));
        ReleaseButtons();

        _live.Locale = loaded.Settings.Locale;
        bool suspended = _all[0].Scene.Suspended;
        var displays = new List<Display>();
        foreach (DisplaySettings settings in loaded.Settings.Displays)
        {
            Display? old = Find(settings.Name);
            Scene scene = old?.Scene ?? NewScene(settings, loaded);
            scene.Change(() =>
            {
                scene.Configure(settings, loaded.Fonts, loaded.LayersFor(settings));
                scene.Suspended = suspended;
            });
            bool goesOn = old is not null && !outdated.Contains(old);
            PanelRunner runner = goesOn
                ? old!.Runner
                : NewRunner(scene, new PanelDriver(settings.Hardware, _time), loaded);
            displays.Add(NewDisplay(scene, runner, loaded));
        }

        foreach (Scene gone in _all.Select(display => display.Scene).Except(displays.Select(display => display.Scene)))
        {
            gone.Change(() => gone.SetLayers(LayerStack.Empty, "removed"));
        }

        _all = [.. displays];
        _saved?.Follow([.. displays.Select(display => display.Scene)]);
        Reconfigured?.Invoke();
    }

    /// <summary>Powers down for a suspend, completing once every panel is dark, or up again after it.</summary>
    public Task SetSuspendedAsync(bool suspended)
    {
        foreach (Display display in _all)
        {
            display.Scene.Change(() => display.Scene.Suspended = suspended);
        }

        return Task.WhenAll(_all.Select(display => display.CaughtUp(user: null)));
    }

    /// <summary>Saves what is kept, and powers the panels down.</summary>
    public async ValueTask DisposeAsync()
    {
        _saved?.Dispose();
        ReleaseButtons();
        await Task.WhenAll(_all.Select(display => display.Runner.StopAsync(FarewellOf(display.Scene))));
    }

    private static Layer? FarewellOf(Scene scene) =>
        scene.Settings.Farewell is { } text ? TextLayer.Create("farewell", text, scene.Fonts) : null;

    private Scene NewScene(DisplaySettings settings, LoadedConfiguration loaded)
    {
        var scene = new Scene(settings, loaded.Fonts, new PanelEvents(settings.Name, Events), _live.Clock);
        scene.Configure(settings, loaded.Fonts, loaded.LayersFor(settings));
        return scene;
    }

    private PanelRunner NewRunner(Scene scene, PanelDriver driver, LoadedConfiguration loaded) =>
        new(scene, driver, loaded.Settings.StateDir, _live, _time, _log);

    private Display NewDisplay(Scene scene, PanelRunner runner, LoadedConfiguration loaded)
    {
        foreach (OwnedLayer fromFile in loaded.LayersFor(scene.Settings))
        {
            if (scene.Layers.Find(fromFile.Name) is { File: null })
            {
                LogNameTaken(_log, fromFile.File, fromFile.Name);
            }
        }

        return new Display(scene, runner, new Buttons(scene, _time, _log));
    }

    private void ReleaseButtons()
    {
        foreach (Display display in _all)
        {
            display.Buttons.Dispose();
        }
    }

    private void RedrawAll()
    {
        foreach (Display display in _all)
        {
            display.Scene.Change(static () => { });
        }
    }

    [LoggerMessage(LogLevel.Warning, "{File}: the layer '{Name}' is left out, because a client has one of that name")]
    private static partial void LogNameTaken(ILogger log, string? file, string name);
}
