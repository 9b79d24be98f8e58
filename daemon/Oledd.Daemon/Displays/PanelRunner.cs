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

/// <summary>Everything that is tied to a panel's hardware settings, from power-up to power-down.</summary>
internal sealed class PanelRunner
{
    private readonly Scene _scene;
    private readonly LiveValues _values;

    /// <summary>Starts the frame thread.</summary>
    public PanelRunner(
        Scene scene, PanelDriver driver, string stateDir, LiveValues values, TimeProvider time, ILogger log)
    {
        _scene = scene;
        _values = values;
        Settings = scene.Settings;
        Driver = driver;

        PanelModel model = Settings.Hardware.Model;
        var wear = new WearMap(model.Width, model.Height, time, model.Format);
        Wear = new WearStore(WearPath(stateDir, Settings), wear, time, log);
        Loop = new FrameLoop(scene, driver, Wear.Map, values, DrawInBackground, time, log);
        Thread = new FrameThread(Settings.Name, Loop, time);
        scene.Changed += Thread.Wake;
        values.Arrived += Thread.Wake;
        Thread.Start();
    }

    /// <summary>The settings that it was started with.</summary>
    public DisplaySettings Settings { get; }

    public PanelDriver Driver { get; }

    public WearStore Wear { get; }

    public FrameLoop Loop { get; }

    public FrameThread Thread { get; }

    /// <summary>Whether it can go on under new settings, without a blink.</summary>
    public bool Suits(DisplaySettings settings) =>
        (settings.Name, settings.Hardware, settings.Orientation) ==
        (Settings.Name, Settings.Hardware, Settings.Orientation);

    public async Task StopAsync(Layer? farewell)
    {
        _scene.Changed -= Thread.Wake;
        _values.Arrived -= Thread.Wake;
        await Thread.StopAsync(farewell);
        Driver.Dispose();
        Wear.Dispose();
    }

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
