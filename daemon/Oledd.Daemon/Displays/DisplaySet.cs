using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Storage;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Displays;

/// <summary>
/// The one owner of the panels. Any thread may ask it to start, reload, suspend, resume or stop them. Those requests
/// go through one queue, and only work in that queue changes the fields here. None of it waits for a panel, so a stuck
/// one holds up no other.
/// </summary>
[SuppressMessage("Usage", "CA2213", Justification = "The token holds no handle, and late requests still look at it.")]
internal sealed partial class DisplaySet : IAsyncDisposable
{
    // A bug that comes back at once must not make the panel flash.
    private static readonly TimeSpan RestartDelay = TimeSpan.FromSeconds(30);

    private readonly WorkQueue _queue = new();
    private readonly CancellationTokenSource _shutdown = new();
    private readonly RunnerServices _services;
    private Buttons[] _buttons = [];
    private SavedState? _saved;
    private string _stateDir = "";
    private bool _isSuspended;

    /// <param name="open">Gives the output for a panel, and touches no hardware.</param>
    public DisplaySet(Func<PanelSettings, IOutput> open, TimeProvider time, ILogger log)
    {
        var bugs = new BugLog(log);
        _services = new RunnerServices(open, new LiveValues(time) { Bugs = bugs }, bugs, time, log);
        Values = new ClientValues(_services.Values, time);
    }

    /// <summary>Panels may have come, gone or changed.</summary>
    public event Action? Reconfigured;

    /// <summary>Empty until a configuration has been applied.</summary>
    public ImmutableArray<Display> All { get; private set; } = [];

    public EventHub Events { get; } = new();

    public ClientValues Values { get; }

    /// <inheritdoc cref="SavedState.Problem"/>
    public string? SavingProblem => _saved?.Problem;

    public BugLog Bugs => _services.Bugs;

    /// <param name="name">Null for the first panel.</param>
    public Display? Find(string? name) => All.FirstOrDefault(display => display.Runner.Settings.AnswersTo(name));

    /// <summary>
    /// Starts the panels, or moves them to new settings. Clients' layers stay, and a panel is lit anew only if its
    /// hardware settings changed.
    /// </summary>
    /// <param name="insist">Whether a panel that another daemon drives is an error, or only absent for now.</param>
    /// <returns>False if a stop came first.</returns>
    /// <exception cref="PanelInUseException">No panel has been lit.</exception>
    public async Task<bool> ApplyAsync(LoadedConfiguration loaded, bool insist = false)
    {
        bool isInstalled = false;
        while (!isInstalled && !_shutdown.IsCancellationRequested)
        {
            Task retiring = Task.CompletedTask;
            await _queue.RunAsync(() =>
            {
                // All that goes stops before anything starts, because panels may have swapped pins.
                Display[] outdated = [.. All.Where(display => !loaded.Settings.Displays.Any(display.Runner.Suits))];
                retiring = Task.WhenAll(outdated.Select(display => display.Runner.RetireAsync()));
                if (retiring.IsCompleted && !_shutdown.IsCancellationRequested)
                {
                    Replace(outdated, loaded, insist);
                    isInstalled = true;
                }
            });
            await retiring.WaitAsync(_shutdown.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return isInstalled;
    }

    /// <summary>Powers down for a suspend, completing once every panel is dark, or up again after it.</summary>
    public async Task SetSuspendedAsync(bool suspended)
    {
        await _queue.RunAsync(() =>
        {
            _isSuspended = suspended;
            foreach (Display display in All)
            {
                display.Scene.Change(() => display.Scene.Suspended = suspended);
            }
        });
        await Task.WhenAll(All.Select(display => display.CaughtUp(user: null)));
    }

    /// <summary>Saves what is kept, and powers the panels down or leaves their farewells on them.</summary>
    public async ValueTask DisposeAsync()
    {
        // The runners hear this directly, so no work ahead in the queue can keep a panel lit or light another.
        _shutdown.Cancel();
        await _queue.RunAsync(() =>
        {
            _saved?.Dispose();
            Array.ForEach(_buttons, buttons => buttons.Dispose());
        });
        await Task.WhenAll(All.Select(display => display.Runner.Ended));
        Abandon(All);
    }

    private static void Abandon(IEnumerable<Display> stopped)
    {
        foreach (Display display in stopped)
        {
            display.Scene.Waiters.Abandon();
        }
    }

    private void Replace(Display[] stopped, LoadedConfiguration loaded, bool insist)
    {
        try
        {
            Install(loaded, [.. All.Except(stopped)], insist);
        }
        catch
        {
            // Their clients would wait for a driver that never comes. The next reload starts them.
            Abandon(stopped.Where(display => display.Runner.Ended.IsCompleted));
            throw;
        }
    }

    /// <param name="running">The displays whose runners go on.</param>
    private void Install(LoadedConfiguration loaded, Display[] running, bool insist)
    {
        // A button's pin may be about to serve a panel.
        Array.ForEach(_buttons, buttons => buttons.Dispose());
        Dictionary<string, IOutput> outputs = loaded.Settings.Displays
            .Where(settings => !running.Contains(Find(settings.Name)))
            .ToDictionary(settings => settings.Name, settings => _services.Open(settings.Hardware));
        if (insist)
        {
            Array.ForEach([.. outputs.Values], output => output.Claim());
        }

        // Saved layers go in before any runner starts, so that the very first frame has them.
        _services.Values.Locale = loaded.Settings.Locale;
        _services.Values.Settings = loaded.Settings.Values;
        Scene[] scenes = [.. loaded.Settings.Displays.Select(settings => Configure(settings, loaded))];
        _saved ??= new SavedState(
            loaded.Settings.Socket + ".layers", scenes, Values, _services.Time, _services.Log, Bugs);
        _saved.Follow(scenes);

        _stateDir = loaded.Settings.StateDir;
        Dictionary<Scene, PanelRunner> runners = scenes
            .Where(scene => outputs.ContainsKey(scene.Settings.Name))
            .ToDictionary(scene => scene, scene => NewRunner(scene, outputs[scene.Settings.Name]));
        Display[] gone = [.. All.Where(display => !scenes.Contains(display.Scene))];
        All = [.. scenes.Select(scene => Find(scene.Settings.Name) ?? new Display(scene, runners[scene]))];
        Array.ForEach(gone, display => display.Remove());
        foreach (Display display in All.Except(running))
        {
            Start(display, runners[display.Scene]);
        }

        _buttons = Array.ConvertAll(scenes, scene => new Buttons(scene, _services.Time, _services.Log, Bugs));
        Array.ForEach(scenes, scene => WarnOfTakenNames(scene, loaded));
        Reconfigured?.Invoke();
    }

    private Scene Configure(DisplaySettings settings, LoadedConfiguration loaded)
    {
        Scene scene = Find(settings.Name)?.Scene
            ?? new Scene(settings, loaded.Fonts, new PanelEvents(settings.Name, Events), _services.Values.Clock);
        scene.Change(() =>
        {
            scene.Configure(settings, loaded.Fonts, loaded.LayersFor(settings));
            scene.Suspended = _isSuspended;
        });
        return scene;
    }

    private PanelRunner NewRunner(Scene scene, IOutput output) => new(scene, output, _stateDir, _services);

    private void Start(Display display, PanelRunner runner)
    {
        display.Runner = runner;
        runner.Start(_shutdown.Token);
        _ = RestartAfterBugAsync(display, runner);
    }

    private async Task RestartAfterBugAsync(Display display, PanelRunner runner)
    {
        await runner.Ended;
        if (!runner.HasFailed)
        {
            return;
        }

        await Task.Delay(RestartDelay, _services.Time, _shutdown.Token);
        await _queue.RunAsync(() =>
        {
            // A reload may have replaced the runner meanwhile, or removed its panel.
            if (display.Runner == runner && All.Contains(display) && !_shutdown.IsCancellationRequested)
            {
                Start(display, NewRunner(display.Scene, _services.Open(runner.Settings.Hardware)));
            }
        });
    }

    private void WarnOfTakenNames(Scene scene, LoadedConfiguration loaded)
    {
        foreach (OwnedLayer fromFile in loaded.LayersFor(scene.Settings))
        {
            if (scene.Layers.Find(fromFile.Name) is { File: null })
            {
                LogNameTaken(_services.Log, fromFile.File, fromFile.Name);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{File}: the layer '{Name}' is left out, because a client has one of that name")]
    private static partial void LogNameTaken(ILogger log, string? file, string name);
}
