using Microsoft.Extensions.Time.Testing;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Frames;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Layers.Values;
using Oledd.Testing;

namespace Oledd.Benchmarks;

/// <summary>
/// Shows the same pictures for weeks of virtual time under each kind of care, and compares the worst pixels.
/// </summary>
internal static class WearBenchmark
{
    private const string Clock = """
        {"items":[{"type":"text","template":"{time}","font":"spleen-16x32","align":"center","valign":"middle"}]}
        """;

    private const string StaticText = """
        {"items":[{"type":"text","text":"Printer: ready\nQueue: 0 jobs\nToner: 64%\n192.168.1.20"}]}
        """;

    public static void Run(TimeSpan length)
    {
        Console.WriteLine($"Hours at full brightness on the worst pixel after {length.TotalDays} days\n");
        Console.WriteLine("| | no care | even orbit | wear-guided | full defaults |\n|---|---|---|---|---|");
        Report("stock pages", Repository.PathTo("pages"), length);
        foreach ((string name, string layer) in new[] { ("a clock", Clock), ("static text", StaticText) })
        {
            using var folder = new TemporaryFolder();
            folder.Write("page.json", layer);
            Report(name, folder.Root, length);
        }
    }

    private static void Report(string name, string layersDir, TimeSpan length)
    {
        double[] worst = Simulate(layersDir, length);
        IEnumerable<string> shifted = worst[1..3].Select(hours => $"{hours:0.0} (-{1 - hours / worst[0]:0.0%})");
        Console.WriteLine(
            $"| {name} | {worst[0]:0.0} | {string.Join(" | ", shifted)} | " +
            $"{worst[3]:0.0} ({worst[0] / worst[3]:0.0} times the life) |");
    }

    private static double[] Simulate(string layersDir, TimeSpan length)
    {
        var time = new FakeTimeProvider();
        var source = new ConfigurationSource(null, [$"daemon.layers-dir={layersDir}"]);
        var loaded = new LoadedConfiguration(source.Parse([]));
        DisplaySettings settings = loaded.Settings.Displays[0];
        var values = new LiveValues(time, threaded: false);
        var scene = new Scene(settings, loaded.Fonts, new PanelEvents(settings.Name, new EventHub()), values.Clock);
        scene.Configure(settings, loaded.Fonts, loaded.LayersFor(settings));
        var compositor = new Compositor(128, 64, values);
        var visible = new VisibleLayers(128, 64);
        var conditions = new ConditionWatch(scene, values, time);
        WearMap[] maps = [.. Enumerable.Range(0, 4).Select(_ => new WearMap(128, 64, time))];
        var orbit = new EvenOrbit(settings);
        var guided = new PixelShift(settings.Hardware.Model, maps[2]);
        var guidedAndDimmed = new PixelShift(settings.Hardware.Model, maps[3]);
        (Bitmap picture, Bitmap glass) = (new(128, 64), new(128, 64));

        for (TimeSpan now = time.Now(), end = now + length; now < end; now = time.Now())
        {
            SceneState state = scene.Advance(now);
            while (conditions.Update(state.Layers, isLive: true, now))
            {
                state = scene.Advance(now);
            }

            SceneContent content = scene.TakeFrame();
            TimeSpan due;
            do
            {
                ReadOnlySpan<StackedLayer> layers = visible.Of(content, conditions);
                compositor.Compose(layers, content.Page, content.Version, isLive: true, picture, now);
                due = Moment.Earliest(compositor.Due, values.Sample());
            }
            while (compositor.HasNewValues);

            maps[0].Shine(picture, 100);
            orbit.Place(picture, glass, now);
            maps[1].Shine(glass, 100);
            guided.Place(picture, glass, settings.Care, now);
            maps[2].Shine(glass, 100);
            guidedAndDimmed.Place(picture, glass, settings.Care, now);
            maps[3].Shine(glass, state.Brightness);

            due = Moment.Earliest(Moment.Earliest(due, state.Due), guided.Due(settings.Care));
            time.Advance(due - now);
        }

        return [.. maps.Select(map => map.Read().WorstHours)];
    }

    /// <summary>The baseline: the same range and period, with equal time at every offset.</summary>
    private sealed class EvenOrbit(DisplaySettings settings)
    {
        public void Place(Bitmap picture, Bitmap glass, TimeSpan now)
        {
            var room = ShiftRoom.Of(picture, settings.Hardware.Model.Bands);
            int side = 2 * settings.Care.ShiftRange + 1;
            long step = now.Ticks / settings.Care.ShiftEvery.Ticks;
            glass.Clear();
            glass.Draw(picture, Offset(room.X, step % side), Offset(room.Y, step / side % side));
        }

        private int Offset(Interval room, long index) =>
            room.Clamp(room.Orbit(settings.Care.ShiftRange).Min + (int)index);
    }
}
