using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Images;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Commands;

internal sealed class ImageCommand : DrawingVerb
{
    private static readonly Argument<string> Source = Parameters.Required("FILE", $"A {ImageFile.Kinds} file, or - for standard input.");

    private static readonly Option<bool> Print =
        Parameters.Flag("--print", "Print a layer file instead, for 128x64 unless a size is given. Needs no daemon.");

    public ImageCommand()
        : base("image", "Show a picture or an animated GIF.", [.. ConversionOptions.All, Print])
    {
        Add(Source);
    }

    protected override Task RunAsync(ParseResult given)
    {
        if (!given.GetValue(Print))
        {
            return base.RunAsync(given);
        }

        LayerFields fields = Layer.FieldsIn(given);
        if (fields is not { Ttl: null, Transient: null })
        {
            throw new UsageException("a layer file takes no --ttl or --transient");
        }

        (int width, int height) = (fields.Width ?? Surface.Rest(128, fields.X), fields.Height ?? Surface.Rest(64, fields.Y));
        BitmapItem item = ItemOf(Load(given)(width, height));
        Output.Write((fields with { Width = width, Height = height, Items = [item] }).ToLayerFile(Layer.GivenName(given)));
        return Task.CompletedTask;
    }

    protected override Func<Surface, Task> Prepare(ParseResult given)
    {
        Func<int, int, List<(Bitmap Pixels, TimeSpan)>> convert = Load(given);
        return async surface =>
        {
            (int width, int height) = await surface.MeasureAsync();
            surface.Fields = surface.Fields with { Width = width, Height = height };
            List<(Bitmap Pixels, TimeSpan)> frames = convert(width, height);
            await (frames is [var still] ? surface.ShowAsync(still.Pixels) : surface.ShowAsync(ItemOf(frames)));
        };
    }

    /// <summary>Reads the file, and gives the way to its frames at a size.</summary>
    private static Func<int, int, List<(Bitmap Pixels, TimeSpan Duration)>> Load(ParseResult given)
    {
        string path = given.GetRequiredValue(Source);
        Conversion still = ConversionOptions.In(given, moving: false);
        Conversion moving = ConversionOptions.In(given, moving: true);
        byte[] file = Input.ReadAll(path, mebibytes: 64);
        IEnumerable<GrayImage> frames = Input.Naming(path, () => ImageFile.Decode(file));
        Conversion conversion = Input.Naming(path, () => frames.Skip(1).Any()) ? moving : still;
        return (width, height) =>
            Input.Naming(path, () => frames.Select(frame => (conversion.Apply(frame, width, height), frame.Duration)).ToList());
    }

    private static BitmapItem ItemOf(List<(Bitmap Pixels, TimeSpan Duration)> frames)
    {
        Bitmap first = frames[0].Pixels;
        var item = new BitmapItem { X = 0, Y = 0, Width = first.Width, Height = first.Height };
        return frames.Count == 1
            ? item with { Data = first.Data.ToArray() }
            : item with { Frames = [.. frames.Select(frame => new BitmapFrame(frame.Pixels.Data.ToArray(), frame.Duration))] };
    }
}
