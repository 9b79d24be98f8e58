using CsCheck;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Care;

public class PixelShiftTests
{
    private const string NoRefresh = "refresh-every = never";

    public static TheoryData<string> Models => [.. PanelModels.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void No_lit_pixel_is_lost_or_changes_colour_at_any_rotation(string name)
    {
        int moved = 0;
        foreach (int rotation in new[] { 0, 90, 180, 270 })
        {
            using var display = new VirtualDisplay($"model = {name}", $"rotation = {rotation}", NoRefresh);
            PanelModel model = display.Scene.Settings.Hardware.Model;
            var unshifted = new Bitmap(model.Width, model.Height, model.Format);
            Gen.Int.Check(count: 12, assert: seed =>
            {
                Bitmap picture = Blob(new Random(seed), display.Scene.Settings.Size);
                display.Scene.Settings.Orientation.ToGlass(picture.To(model.Format), unshifted);
                display.Show(picture);
                foreach (double seconds in new[] { 0.1, 60, 120 })
                {
                    display.Run(seconds);

                    (int x, int y) = display.Loop.Renderer.Snapshot().Offset;
                    var movedBack = new Bitmap(model.Width, model.Height, model.Format);
                    movedBack.Draw(display.Glass!, -x, -y);
                    Assert.True(movedBack.SameAs(unshifted));
                    Assert.All(
                        model.Bands,
                        band => Assert.Equal(LitIn(unshifted, band.Area), LitIn(display.Glass!, band.Area)));
                    moved += (x, y) == (0, 0) ? 0 : 1;
                }
            });
        }

        Assert.NotEqual(0, moved);
    }

    [Fact]
    public void The_dimmest_and_the_brightest_pixel_have_their_own_room_in_either_nibble()
    {
        PanelModel model = PanelModels.Find("ssd1322-256x64")!;
        foreach ((int x, int level) in new[] { (4, 1), (4, 8), (5, 1), (5, 8), (255, 1) })
        {
            var picture = new Bitmap(model.Width, model.Height, model.Format);
            picture.SetLevel(x, 3, level);

            Assert.Equal(new Interval(-x, 255 - x), ShiftRoom.Of(picture, model.Bands).X);
        }
    }

    [Theory]
    [InlineData(40, -2, 2)]
    [InlineData(1, -1, 3)]
    [InlineData(0, 0, 4)]
    [InlineData(127, -4, 0)]
    public void It_moves_one_pixel_a_period_over_a_range_that_slides_in_from_an_edge(int column, int min, int max)
    {
        using var display = new VirtualDisplay(NoRefresh, "dim-after = never");
        display.Show(Dot(column, 30));

        List<(int X, int Y)> path = Follow(display, minutes: 200);

        Assert.All(StepsOf(path), length => Assert.Equal(1, length));
        Assert.Equal((min, max), (path.Min(offset => offset.X), path.Max(offset => offset.X)));
        Assert.Equal((-2, 2), (path.Min(offset => offset.Y), path.Max(offset => offset.Y)));
    }

    [Fact]
    public void Content_that_comes_and_goes_at_the_edges_causes_no_jitter()
    {
        using var display = new VirtualDisplay(NoRefresh);
        display.Show(Dot(40, 30));
        Assert.NotEqual((0, 0), Follow(display, minutes: 3)[^1]);

        var offsets = new HashSet<(int, int)>();
        for (int second = 0; second < 300; second++)
        {
            display.Show(second % 2 == 0 ? Corners() : Dot(40, 30));
            display.Run(seconds: 1);
            offsets.Add(display.Loop.Renderer.Snapshot().Offset);
        }

        Assert.Equal([(0, 0)], offsets);
    }

    [Theory]
    [InlineData("no", false)]
    [InlineData("yes", true)]
    public void A_picture_without_margins_moves_only_if_clipping_is_accepted(string clip, bool moves)
    {
        using var display = new VirtualDisplay($"shift-clip = {clip}", NoRefresh);
        display.Show(Corners());

        Assert.Equal(moves, Follow(display, minutes: 5).Any(offset => offset != (0, 0)));
        Assert.Equal(moves, display.Loop.Renderer.Snapshot().Room.X.HasRoom);
    }

    [Fact]
    public void It_keeps_off_places_that_are_already_worn()
    {
        using var display = new VirtualDisplay(NoRefresh, "dim-after = never");
        var worn = new long[128 * 64];
        for (int y = 0; y < 64; y++)
        {
            Array.Fill(worn, 100 * TimeSpan.TicksPerHour, y * 128, 41);
        }

        display.Wear.Restart(new(128, 64, TimeSpan.FromHours(100), worn));
        display.Show(Dot(40, 30));

        Assert.All(Follow(display, minutes: 100).Skip(2), offset => Assert.InRange(offset.X, 1, 2));
    }

    [Theory]
    [InlineData("shift-clip = no", -9, 7, -4, 6)]
    [InlineData("shift-clip = yes", -9, 7, -4, 6)]
    [InlineData("shift-range = 2", -2, 2, -2, 2)]
    public void Dimmed_it_wanders_through_all_its_margin_unless_a_range_is_set(
        string key, int left, int right, int top, int bottom)
    {
        using var display = new VirtualDisplay(NoRefresh, key);
        display.Show(new Bitmap(128, 64) { [9, 4] = true, [120, 57] = true });

        List<(int X, int Y)> path = Follow(display, minutes: 600);

        Assert.All(StepsOf(path), length => Assert.Equal(1, length));
        Assert.Equal((left, right), (path.Min(offset => offset.X), path.Max(offset => offset.X)));
        Assert.Equal((top, bottom), (path.Min(offset => offset.Y), path.Max(offset => offset.Y)));
    }

    [Fact]
    public void Wandering_loses_no_pixel_and_keeps_each_colour_as_pages_turn()
    {
        PanelModel model = PanelModels.All.First(model => model is { Bands.Count: > 1, Height: 64 });
        using var display = new VirtualDisplay($"model = {model.Name}", NoRefresh, "dim-after = 1s");
        Bitmap[] pages =
        [
            new(128, 64) { [30, 8] = true, [90, 40] = true },
            new(128, 64) { [3, 24] = true, [120, 60] = true },
            new(128, 64) { [60, 15] = true, [60, 16] = true },
        ];
        int furthest = 0;

        for (int minute = 0; minute < 360; minute++)
        {
            Bitmap page = pages[minute / 40 % pages.Length];
            display.Show(page);
            display.Run(seconds: 60);

            Assert.All(model.Bands, band => Assert.Equal(LitIn(page, band.Area), LitIn(display.Glass!, band.Area)));
            furthest = Math.Max(furthest, Math.Abs(display.Loop.Renderer.Snapshot().Offset.X));
        }

        Assert.InRange(furthest, 10, 127);
    }

    [Fact]
    public void A_new_picture_pushes_a_wanderer_back_only_as_far_as_it_must()
    {
        using VirtualDisplay display = Wandered(out (int X, int Y) away);
        var wide = new Bitmap(128, 64) { [3, 30] = true, [124, 30] = true };

        display.Show(wide);
        display.Run(seconds: 1);

        Assert.Equal((Math.Clamp(away.X, -3, 3), away.Y), display.Loop.Renderer.Snapshot().Offset);
    }

    [Fact]
    public void When_the_panel_brightens_a_wanderer_glides_back_and_then_rests()
    {
        using VirtualDisplay display = Wandered(out (int X, int Y) away);

        display.Scene.Change(display.Scene.Light.NoteActivity);
        List<(int X, int Y)> path = [away];
        for (int sample = 0; sample < 200; sample++)
        {
            display.Run(seconds: 0.02);
            path.Add(display.Loop.Renderer.Snapshot().Offset);
        }

        Assert.All(StepsOf(path), length => Assert.InRange(length, 0, 1));
        Assert.Equal((Math.Clamp(away.X, -2, 2), Math.Clamp(away.Y, -2, 2)), path[^1]);
        int steps = display.Steps;
        display.Run(seconds: 50);
        Assert.Equal(steps, display.Steps);
    }

    [Fact]
    public void A_wanderer_is_back_before_a_sleeping_panel_lights()
    {
        using VirtualDisplay display = Wandered(out (int X, int Y) away);
        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(seconds: 1);

        display.Scene.Change(() => display.Scene.Light.Wake(evenAtNight: false));
        while (display.Glass is null)
        {
            display.Run(seconds: 0.01);
        }

        Assert.True(Dot(64 + Math.Clamp(away.X, -2, 2), 32 + Math.Clamp(away.Y, -2, 2)).SameAs(display.Glass));
    }

    [Fact]
    public void Each_page_wanders_through_its_own_margin_a_pixel_at_a_time()
    {
        using VirtualDisplay display = WithTwoPages();
        Dictionary<string, List<(int X, int Y)>> paths = new() { ["roomy"] = [], ["full"] = [] };

        for (int sample = 0; sample < 720; sample++)
        {
            display.Run(seconds: 5);
            paths[display.Scene.Pages.Current!].Add(display.Loop.Renderer.Snapshot().Offset);
        }

        Assert.All(paths["full"], offset => Assert.Equal((0, 0), offset));
        Assert.All(StepsOf(paths["roomy"]), length => Assert.InRange(length, 0, 1));
        Assert.InRange(StepsOf(paths["roomy"]).Sum(), 58, 61);
        Assert.InRange(paths["roomy"].Max(offset => Math.Abs(offset.X)), 10, 64);
    }

    [Fact]
    public void Pages_keep_one_place_under_a_layer_that_stays()
    {
        using VirtualDisplay display = WithTwoPages();
        display.Put(new Layer("badge") { Framebuffer = Dot(0, 0), Blend = Blend.Or });

        for (int sample = 0; sample < 720; sample++)
        {
            display.Run(seconds: 5);
            (int x, int y) = display.Loop.Renderer.Snapshot().Offset;
            Assert.InRange(x + y, 0, 1);
        }
    }

    [Fact]
    public void A_page_that_a_press_turns_to_needs_no_glide()
    {
        using VirtualDisplay display = WithTwoPages("page-dwell = never");
        display.Put(new Layer("full") { Page = "full", Framebuffer = Dot(60, 30) });
        Assert.InRange(Math.Abs(Follow(display, minutes: 60)[^1].X), 5, 64);

        display.Scene.Press(Button.Next);
        display.Run(seconds: 0.02);

        (int x, int y) = display.Loop.Renderer.Snapshot().Offset;
        Assert.Equal("full", display.Scene.Pages.Current);
        Assert.InRange(Math.Abs(x) + Math.Abs(y), 0, 1);
    }

    [Fact]
    public void A_blank_picture_does_not_wander()
    {
        using var display = new VirtualDisplay(NoRefresh);

        List<(int X, int Y)> path = Follow(display, minutes: 60);

        Assert.All(path, offset => Assert.InRange(Math.Abs(offset.X) + Math.Abs(offset.Y), 0, 4));
    }

    [Fact]
    public void A_reload_that_ends_shifting_puts_an_unchanged_picture_back()
    {
        using VirtualDisplay display = Wandered(out _);

        display.Scene.Change(
            () => display.Scene.Configure(Settings.Panel("shift-every = never"), display.Scene.Fonts, []));
        display.Run(seconds: 1);

        Assert.True(Dot(64, 32).SameAs(display.Glass!));
    }

    /// <summary>A dimmed panel whose picture is far from its place.</summary>
    private static VirtualDisplay Wandered(out (int X, int Y) offset)
    {
        var display = new VirtualDisplay(NoRefresh);
        display.Show(Dot(64, 32));
        offset = Follow(display, minutes: 60)[^1];
        Assert.InRange(Math.Abs(offset.X), 5, 64);
        return display;
    }

    private static VirtualDisplay WithTwoPages(params string[] keys)
    {
        var display = new VirtualDisplay([NoRefresh, "dim-after = 1s", .. keys]);
        display.Put(new Layer("roomy") { Page = "roomy", Framebuffer = Dot(64, 32) });
        display.Put(new Layer("full") { Page = "full", Framebuffer = Corners() });
        display.Run(seconds: 2);
        return display;
    }

    private static IEnumerable<int> StepsOf(List<(int X, int Y)> path) =>
        path.Zip(path.Skip(1), (from, to) => Math.Abs(to.X - from.X) + Math.Abs(to.Y - from.Y));

    private static List<(int X, int Y)> Follow(VirtualDisplay display, int minutes)
    {
        var path = new List<(int X, int Y)>();
        for (int minute = 0; minute < minutes; minute++)
        {
            display.Run(seconds: 60);
            path.Add(display.Loop.Renderer.Snapshot().Offset);
        }

        return path;
    }

    private static Bitmap Dot(int x, int y) => new(128, 64) { [x, y] = true };

    private static Bitmap Corners() => new(128, 64) { [0, 0] = true, [127, 63] = true };

    /// <summary>Noise with margins that are often narrow or missing.</summary>
    private static Bitmap Blob(Random random, (int Width, int Height) size)
    {
        int[] margins = random.GetItems([0, 1, 2, 5, 7], 4);
        var picture = new Bitmap(size.Width, size.Height);
        int width = size.Width - margins[0] - margins[1];
        int height = random.Next(3) == 0
            ? Math.Min(12, size.Height - margins[2])
            : size.Height - margins[2] - margins[3];
        picture.Draw(Pictures.Noise(random, width, height, litShare: 0.2), margins[0], margins[2]);
        return picture;
    }

    private static int LitIn(Bitmap glass, Rect area)
    {
        var part = new Bitmap(area.Width, area.Height);
        part.Draw(glass, -area.X, -area.Y);
        return part.Data.ToArray().Sum(pixels => byte.PopCount(pixels));
    }
}
