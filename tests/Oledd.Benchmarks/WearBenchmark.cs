using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Frames;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Testing;
using Oledd.Values;

namespace Oledd.Benchmarks;

/// <summary>
/// Shows the same pictures for days of virtual time under each kind of care, and compares the worst pixels.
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
        Console.WriteLine(
            $"Hours at full brightness on the worst pixel after {length.TotalDays} days (and times the life)\n");
        Console.WriteLine("| | no care | even orbit | wear-guided orbit | dimming alone | moving alone | both |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        Report("stock pages", Repository.PathTo("daemon/Oledd.Daemon/Pages"), length);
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
        IEnumerable<string> cared = worst[1..].Select(hours => $"{hours:0.0} ({worst[0] / hours:0.0})");
        Console.WriteLine($"| {name} | {worst[0]:0.0} | {string.Join(" | ", cared)} |");
    }

    /// <summary>Returns the hours of the worst pixel for each column of the table.</summary>
    private static double[] Simulate(string layersDir, TimeSpan length)
    {
        var time = new FakeTimeProvider();
        using var machine = new BusyMachine(time);
        var source = new ConfigurationSource(null, [$"daemon.layers-dir={layersDir}"]);
        var loaded = new LoadedConfiguration(source.Parse([]));
        DisplaySettings settings = loaded.Settings.Displays[0];
        var values = new LiveValues(time, threaded: false, machine.Root);
        var scene = new Scene(settings, loaded.Fonts, new PanelEvents(settings.Name, new EventHub()), values.Clock);
        scene.Configure(settings, loaded.Fonts, loaded.LayersFor(settings));
        var compositor = new Compositor(128, 64, values);
        var visible = new VisibleLayers(128, 64);
        var conditions = new ConditionWatch(scene, values, new ValueWatches(values), time);
        WearMap[] maps = [.. Enumerable.Range(0, 6).Select(_ => new WearMap(128, 64, time, PixelFormat.Mono))];
        (WearMap noCare, WearMap even, WearMap guided) = (maps[0], maps[1], maps[2]);
        (WearMap dimming, WearMap moving, WearMap both) = (maps[3], maps[4], maps[5]);
        var evenOrbit = new EvenOrbit(settings);
        var guidedShift = new PixelShift(settings.Hardware.Model, guided);
        var movingShift = new PixelShift(settings.Hardware.Model, moving);
        var bothShift = new PixelShift(settings.Hardware.Model, both);
        (Bitmap picture, Bitmap glass) = (new(128, 64), new(128, 64));

        for (TimeSpan now = time.Now(), end = now + length; now < end; now = time.Now())
        {
            machine.Work();
            SceneState state = scene.Advance(now);
            while (conditions.Update(state.Layers, isLive: true, now))
            {
                state = scene.Advance(now);
            }

            SceneContent content = scene.TakeFrame();
            ReadOnlySpan<StackedLayer> layers = visible.Of(content, conditions);
            string? page = Renderer.LonePageOf(layers);
            TimeSpan due;
            do
            {
                compositor.Compose(layers, content.Page, content.Version, isLive: true, picture, now);
                due = Moment.Earliest(compositor.Due, values.Sample());
            }
            while (compositor.HasNewValues);

            if (scene.CountSubpages(content.Page, compositor.Subpages))
            {
                // That changes when the page turns.
                continue;
            }

            noCare.Shine(picture, 100);
            dimming.Shine(picture, state.Brightness);
            evenOrbit.Place(picture, glass, now);
            even.Shine(glass, 100);
            guidedShift.Place(picture, page, glass, settings.Care, Lighting.Bright, now);
            guided.Shine(glass, 100);

            // Moving alone is what dim-brightness = 100 gives: the picture wanders, at full brightness.
            Lighting lighting = state.Dimmed ? Lighting.Dimmed : Lighting.Bright;
            movingShift.Place(picture, page, glass, settings.Care, lighting, now);
            moving.Shine(glass, 100);
            bothShift.Place(picture, page, glass, settings.Care, lighting, now);
            both.Shine(glass, state.Brightness);

            TimeSpan stepDue = Moment.Earliest(
                guidedShift.Due(settings.Care, Lighting.Bright), bothShift.Due(settings.Care, lighting));
            due = Moment.Earliest(Moment.Earliest(due, state.Due), stepDue);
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
            int side = 2 * settings.Care.OrbitRange + 1;
            long step = now.Ticks / settings.Care.ShiftEvery.Ticks;
            glass.Clear();
            glass.Draw(picture, Offset(room.X, step % side), Offset(room.Y, step / side % side));
        }

        private int Offset(Interval room, long index) =>
            room.Clamp(room.Orbit(settings.Care.OrbitRange).Min + (int)index);
    }
}
