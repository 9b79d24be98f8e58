using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Images;
using Oledd.Control.Images.Formats;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Commands;

internal sealed class ImageCommand() : DrawingVerb(
    "image", "Show a picture or an animated GIF.",
    [Source, .. ConversionOptions.All, Order, ArraySize, Print, Gray])
{
    private static readonly Argument<string> Source =
        Parameters.Required("FILE", $"A {ImageFile.Kinds} file, or - for standard input.").NamingFile();

    private static readonly Option<bool> Print =
        Parameters.Flag("--print", "Print a layer file instead, for 128x64 unless a size is given. Needs no daemon.");

    private static readonly Option<bool> Gray = Parameters.Flag("--gray", "With --print: for a grey panel.");

    private static readonly Option<BitOrder?> Order =
        Parameters.Choice<BitOrder>("--bit-order", "How a C array packs its pixels [default: detected].");

    private static readonly Option<(int Width, int Height)?> ArraySize =
        Parameters.Size("--array-size", "The size of a C array's picture, if its file does not say.");

    public override IReadOnlyList<string> Examples =>
        ["oledctl image logo.png --invert", "oledctl image logo.png --page logo --print > 50-logo.json"];

    protected override Task RunAsync(ParseResult given)
    {
        if (given.GetValue(Print))
        {
            Output.Write(LayerFileFor(given));
            return Task.CompletedTask;
        }

        LoadedImage image = given.GetValue(Gray) ? throw new UsageException("--gray goes with --print") : Load(given);
        return DrawAsync(given, async surface =>
        {
            bool keepsSize = IsOnlyPlaced(given, surface.Fields) && Fits(image, await surface.MeasureRoomAsync());
            (int width, int height) = keepsSize ? image.Size : await surface.MeasureAsync();
            PixelFormat target = await surface.GetFormatAsync();
            surface.Fields = surface.Fields with { Width = width, Height = height };
            await (image.IsAnimated
                ? surface.ShowAsync(image.ToItem(width, height, target))
                : surface.ShowAsync(image.ToBitmap(width, height, target)));
        });
    }

    private string LayerFileFor(ParseResult given)
    {
        LayerFields fields = FieldsIn(given);
        if (fields is not { Ttl: null, Transient: null })
        {
            throw new UsageException("a layer file takes no --ttl or --transient");
        }

        LoadedImage image = Load(given);
        (int Width, int Height) room =
            (fields.Width ?? Surface.Rest(128, fields.X), fields.Height ?? Surface.Rest(64, fields.Y));
        (int width, int height) = IsOnlyPlaced(given, fields) && Fits(image, room) ? image.Size : room;
        BitmapItem item = image.ToItem(width, height, given.GetValue(Gray) ? PixelFormat.Gray4 : PixelFormat.Mono);
        return (fields with { Width = width, Height = height, Items = [item] }).ToLayerFile(GivenLayer(given));
    }

    private static bool IsOnlyPlaced(ParseResult given, LayerFields fields) =>
        fields is { Width: null, Height: null } and not { X: null, Y: null }
        && !ConversionOptions.AsksForScaling(given);

    private static bool Fits(LoadedImage image, (int Width, int Height) room) =>
        image.Size.Width <= room.Width && image.Size.Height <= room.Height;

    private static LoadedImage Load(ParseResult given) => new(
        given.GetRequiredValue(Source),
        still: ConversionOptions.In(given, moving: false),
        moving: ConversionOptions.In(given, moving: true),
        new ArrayOptions(given.GetValue(Order), given.GetValue(ArraySize)));
}
