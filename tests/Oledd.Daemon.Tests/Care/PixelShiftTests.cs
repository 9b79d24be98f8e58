using CsCheck;
using Oledd.Daemon.Care;
using Oledd.Graphics;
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
            var unshifted = new Bitmap(model.Width, model.Height, model.Depth);
            Gen.Int.Check(count: 12, assert: seed =>
            {
                Bitmap picture = Blob(new Random(seed), display.Scene.Settings.Size);
                display.Scene.Settings.Orientation.ToGlass(picture.ToDepth(model.Depth), unshifted);
                display.Show(picture);
                foreach (double seconds in new[] { 0.1, 60, 120 })
                {
                    display.Run(seconds);

                    (int x, int y) = display.Loop.Renderer.Snapshot().Offset;
                    var movedBack = new Bitmap(model.Width, model.Height, model.Depth);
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
            var picture = new Bitmap(model.Width, model.Height, model.Depth);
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
        using var display = new VirtualDisplay(NoRefresh);
        display.Show(Dot(column, 30));

        List<(int X, int Y)> path = Follow(display, minutes: 200);

        Assert.All(
            path.Zip(path.Skip(1)),
            step => Assert.Equal(1, Math.Abs(step.First.X - step.Second.X) + Math.Abs(step.First.Y - step.Second.Y)));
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
