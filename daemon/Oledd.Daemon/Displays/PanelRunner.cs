using Microsoft.Extensions.Logging;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Frames;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Storage;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Displays;

/// <summary>What the runners of all panels share.</summary>
internal sealed record RunnerServices(
    Func<PanelSettings, IOutput> Open, LiveValues Values, BugLog Bugs, TimeProvider Time, ILogger Log);

/// <summary>Everything that is tied to a panel's hardware settings, from power-up to power-down.</summary>
internal sealed class PanelRunner
{
    private const string BugFault = "oledd met a bug of its own, and will start the panel afresh; its log has more";

    private readonly Scene _scene;
    private readonly RunnerServices _services;
    private readonly ValueWatches _watches;
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private CancellationTokenRegistration _onShutdown;

    public PanelRunner(Scene scene, IOutput output, string stateDir, RunnerServices services)
    {
        (_, LiveValues values, BugLog bugs, TimeProvider time, ILogger log) = _services = services;
        _scene = scene;
        Settings = scene.Settings;
        Output = output;
        PanelModel model = Settings.Hardware.Model;
        var wear = new WearMap(model.Width, model.Height, time, model.Format);
        Wear = new WearStore(WearPath(stateDir, Settings), wear, time, log, bugs);
        _watches = new ValueWatches(values, scene.Touch);
        Loop = new FrameLoop(scene, output, wear, values, _watches, DrawInBackground, time, log);
        Thread = new FrameThread(Loop, time);
    }

    /// <summary>The settings that it was started with.</summary>
    public DisplaySettings Settings { get; }

    public IOutput Output { get; }

    public WearStore Wear { get; }

    public FrameLoop Loop { get; }

    public FrameThread Thread { get; }

    /// <summary>Completes when it has let go of the panel: because it was stopped, or after a bug.</summary>
    public Task Ended => _ended.Task;

    public bool HasFailed { get; private set; }

    private string Place => $"panel {Settings.Name}";

    /// <summary>Whether it can go on under new settings, without a blink.</summary>
    public bool Suits(DisplaySettings settings) =>
        !HasFailed && !Thread.IsStopping
        && (settings.Name, settings.Hardware, settings.Orientation) ==
        (Settings.Name, Settings.Hardware, Settings.Orientation);

    /// <param name="shutdown">Stops the panel at once. If it is cancelled already, the scene is never shown.</param>
    public void Start(CancellationToken shutdown)
    {
        _scene.Waiters.Hold();
        _scene.Changed += Thread.Wake;
        _services.Values.Arrived += Thread.Wake;
        _onShutdown = shutdown.Register(() => Thread.Stop(Farewell));
        try
        {
            new Thread(Run) { Name = Place, IsBackground = true }.Start();
        }
        catch (OutOfMemoryException noMoreThreads)
        {
            Fail(noMoreThreads);
            End();
        }
    }

    /// <summary>Powers the panel down, with no farewell.</summary>
    public Task RetireAsync()
    {
        Thread.Stop(farewell: () => null);
        return Ended;
    }

    private void Run()
    {
        try
        {
            using (Output)
            {
                Thread.Run();
            }
        }
        catch (Exception bug)
        {
            _services.Bugs.Guard(Place, PowerDownAfresh);
            Fail(bug);
        }

        End();
    }

    /// <summary>The bug may be in the driver, so a new one takes over. It darkens a chip in any state.</summary>
    private void PowerDownAfresh()
    {
        using IOutput output = _services.Open(Settings.Hardware);
        Action<TimeSpan> sleepUntil = new Alarm(_services.Time).SleepUntil;
        output.Settle(new OutputRequest(PowerGoal.Asleep), sleepUntil);
        output.Settle(new OutputRequest(PowerGoal.Off), sleepUntil);
    }

    private void Fail(Exception bug)
    {
        HasFailed = true;
        Wear.Map.Darken();
        _services.Bugs.Report(Place, bug);
        var status = new OutputStatus { State = PanelState.Absent, Fault = BugFault };
        _services.Bugs.Guard(Place, () => Loop.Watch.Observe(status));
        _scene.Waiters.Abandon();
    }

    private void End()
    {
        _scene.Changed -= Thread.Wake;
        _services.Values.Arrived -= Thread.Wake;
        _watches.CloseAll();
        _onShutdown.Unregister();
        Wear.Dispose();
        _ended.SetResult();
    }

    private Layer? Farewell() =>
        _scene.Settings.Farewell is { } text ? TextLayer.Create("farewell", text, _scene.Fonts) : null;

    private void DrawInBackground(Action draw) => new Thread(() =>
    {
        draw();
        Thread.Wake();
    })
    { Name = "slow layers", IsBackground = true }.Start();

    /// <summary>A panel's name is the same in any letter case, so its file is too.</summary>
    private static string WearPath(string folder, DisplaySettings settings)
    {
        // Hours on a virtual panel must not count against the glass that replaces it.
        string name = settings.Name + (settings.Hardware.Bus == BusKind.Virtual ? ".virtual.wear" : ".wear");
        string path = Path.Combine(folder, name);
        if (Path.Exists(path) || !Directory.Exists(folder))
        {
            return path;
        }

        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.EnumerateFiles(folder, name, anyCase).MaxBy(File.GetLastWriteTimeUtc) ?? path;
    }
}
