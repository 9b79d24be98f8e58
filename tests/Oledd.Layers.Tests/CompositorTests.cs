using Oledd.Base;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class CompositorTests
{
    private const int FrameInk = 6;

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void It_agrees_with_a_naive_compositor_while_layers_change(int depth) => Fuzz.Run(40, random =>
    {
        var stage = new Stage(random.Next(1, 130), random.Next(1, 40), depth: depth);
        List<Layer> layers = [];
        for (int frame = 0; frame < 8; frame++)
        {
            Change(layers, random, stage);
            Assert.Equal(Naive(layers, stage.Picture).Data, stage.Show([.. layers]).Data);
        }
    });

    [Fact]
    public void A_still_layer_is_drawn_once_and_never_due()
    {
        var stage = new Stage();
        Layer text = stage.Items("""{"type":"text","text":"still"}""");
        stage.Show(text);
        stage.Wait(1000);
        stage.Publish("unrelated", "1");
        stage.Show(new Layer("under"), text with { Z = 3, Blend = Blend.Xor });

        Assert.Equal(1, stage.Compositor.Renderings);
        Assert.Equal(Moment.Never, stage.Holds);
    }

    [Fact]
    public void What_cannot_be_seen_is_not_drawn_and_wakes_nobody()
    {
        var stage = new Stage();
        Layer clock = stage.Items("""{"type":"text","template":"{time}"}""");
        stage.Show(clock, new Layer("cover"), clock with { X = 128 });

        Assert.Equal(0, stage.Compositor.Renderings);
        Assert.Equal(Moment.Never, stage.Holds);
    }

    private static void Change(List<Layer> layers, Random random, Stage stage)
    {
        int index = random.Next(layers.Count + 1);
        if (index == layers.Count)
        {
            layers.Insert(random.Next(layers.Count + 1), new Layer(random.Pick("a", "b", "c")));
        }

        Layer layer = layers[index] with { Blend = random.Pick(Enum.GetValues<Blend>()), Ink = random.Next(16) };
        if (random.Next(3) > 0)
        {
            layer = layer with { X = random.Next(-30, 100), Y = random.Next(-20, 30) };
        }

        if (random.Next(2) > 0)
        {
            layer = layer with { Width = random.Next(1, 160), Height = random.Next(1, 60) };
        }

        if (random.Next(2) > 0)
        {
            (int width, int height) = (random.Next(1, 160), random.Next(1, 60));
            RawFormat format = random.Pick(Enum.GetValues<RawFormat>());
            var data = new byte[RawPixels.ByteCount(format, width, height)];
            random.NextBytes(data);
            layer = layer with { Framebuffer = RawPixels.Decode(format, data, width, height, stage.Picture.Format) };
        }

        string items = $$"""{"items":[{"type":"rectangle","blend":"xor","ink":{{FrameInk}}}]}""";
        layers[index] = random.Next(2) > 0 ? layer : layer with { Items = stage.Set(items).Items };
    }

    private static Bitmap Naive(List<Layer> layers, Bitmap panel)
    {
        var picture = new Bitmap(panel.Width, panel.Height, panel.Format);
        int cover = layers.FindLastIndex(layer => layer.Covers(panel.Width, panel.Height));
        foreach ((int index, Layer layer) in layers.Index())
        {
            Rect[] backgrounds =
            [
                .. from under in layers.Take(index).Skip(cover)
                   where !panel.Format.HasLevels && IsBackground(under, layer)
                   select Overlap(under, layer),
            ];
            (int width, int height) = (layer.Width ?? panel.Width, layer.Height ?? panel.Height);
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++)
                {
                    bool onFrame = layer.ItemCount > 0 && (x == 0 || y == 0 || x == width - 1 || y == height - 1);
                    int own = Math.Abs((layer.Framebuffer?.LevelAt(x, y) ?? 0) - (onFrame ? Shown(FrameInk) : 0));
                    int over = (int)Math.Round(own * Shown(layer.Ink) / 15.0);
                    int under = picture.LevelAt(layer.X + x, layer.Y + y);
                    picture.SetLevel(layer.X + x, layer.Y + y, layer.Blend switch
                    {
                        Blend.Opaque => over,
                        Blend.Or when IsAmong(backgrounds, layer.X + x, layer.Y + y) => Math.Abs(under - over),
                        Blend.Or => Math.Max(under, over),
                        Blend.Xor => Math.Abs(under - over),
                        _ => Math.Max(0, under - over),
                    });
                }
            }
        }

        return picture;

        int Shown(int ink) => !panel.Format.HasLevels && ink > 0 ? 15 : ink;

        bool IsBackground(Layer under, Layer over) =>
            under is { Blend: Blend.Opaque or Blend.Or, Ink: > 0 } && under.Ink < over.Ink
            && (under.Framebuffer is not null || under.ItemCount > 0)
            && !Overlap(under, over).IsEmpty;

        Rect Overlap(Layer under, Layer over) => AreaOf(under).Intersect(AreaOf(over)).Intersect(panel.Bounds);

        Rect AreaOf(Layer layer) => layer.Area(panel.Width, panel.Height);
    }

    private static bool IsAmong(Rect[] areas, int x, int y) =>
        areas.Any(area => area.X <= x) && areas.Any(area => area.Right > x)
        && areas.Any(area => area.Y <= y) && areas.Any(area => area.Bottom > y);
}
