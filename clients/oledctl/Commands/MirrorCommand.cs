using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Images;
using Oledd.Control.Mirroring;
using Oledd.Control.Terminal;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Control.Commands;

internal sealed class MirrorCommand()
    : LiveVerb("mirror", "Show another program's framebuffer, until interrupted.", Source, Format, Size, Create, Rate)
{
    private static readonly Argument<string> Source =
        Parameters.Required("SOURCE", "A framebuffer such as /dev/fb0, Xvfb's file, or a file of raw pixels.")
            .NamingFile();

    private static readonly Option<RawFormat?> Format =
        Parameters.Choice<RawFormat>("--format", "What a raw file holds [default: mono].");

    private static readonly Option<(int Width, int Height)?> Size =
        Parameters.Size("--size", "The size of a raw file's picture [default: the layer's].");

    private static readonly Option<bool> Create = Parameters.Flag("--create", "Make the raw file if it is missing.");

    private static readonly Option<double?> Rate = Parameters.Rate("--fps", "Looks a second [default: 20].");

    public override IReadOnlyList<string> Examples =>
        ["oledctl mirror /dev/fb0 --fps 10", "oledctl mirror --create /dev/shm/oled.raw"];

    protected override Task RunAsync(ParseResult given) => Interruption.RunAsync(async cancel =>
    {
        Conversion conversion = ConversionOptions.In(given, moving: true);
        await using OleddClient oled = await given.ConnectAsync(cancel);
        var surface = new Surface(oled, LayerIn(given), FieldsIn(given), wait: false);
        (int width, int height) = await surface.MeasureAsync();
        PixelFormat target = await surface.GetFormatAsync();
        (int rawWidth, int rawHeight) = given.GetValue(Size) ?? (width, height);
        var raw = new RawLayout(given.GetValue(Format) ?? RawFormat.Mono, rawWidth, rawHeight);
        using var source = new Framebuffer(given.GetRequiredValue(Source), raw, given.GetValue(Create));

        await using LiveLayer layer = await OpenLayerAsync(given, oled, width, height);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1 / (given.GetValue(Rate) ?? 20)));
        do
        {
            if (source.ReadIfChanged() is { } image)
            {
                layer.Show(conversion.Apply(image, width, height, target));
            }
        }
        while (await timer.WaitForNextTickAsync(cancel));
    });
}
