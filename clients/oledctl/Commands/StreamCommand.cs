using System.CommandLine;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Images;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Commands;

internal sealed class StreamCommand() : DrawingVerb(
    "stream", "Play frames from a pipe, such as ffmpeg's.",
    [Source, Format, Size, Rate, .. ConversionOptions.All])
{
    private static readonly Argument<string?> Source =
        Parameters.Optional("FILE", "Where frames come from [default: standard input].").NamingFile();

    private static readonly Option<FrameFormat?> Format = Parameters.Choice<FrameFormat>(
        "--format", "What it holds [default: pnm if it starts like PBM or PGM, else mono].");

    private static readonly Option<(int Width, int Height)?> Size =
        Parameters.Size("--size", "The size of raw frames [default: the layer's].");

    private static readonly Option<double?> Rate =
        Parameters.Rate("--fps", "Frames a second [default: as fast as the panel shows them].");

    public override IReadOnlyList<string> Examples =>
        ["ffmpeg -re -i film.mp4 -vf scale=128:-1 -f image2pipe -c:v pgm - | oledctl stream --transient"];

    protected override Task RunAsync(ParseResult given)
    {
        Conversion conversion = ConversionOptions.In(given, moving: true);
        return DrawAsync(given, readsPipe: true, draw: async surface =>
        {
            (int width, int height) = await surface.MeasureAsync();
            (int rawWidth, int rawHeight) = given.GetValue(Size) ?? (width, height);
            PixelFormat target = await surface.GetFormatAsync();
            using Stream pipe = Input.Open(given.GetValue(Source) ?? "-");
            IEnumerable<Bitmap> frames = FrameReader.Read(pipe, given.GetValue(Format), rawWidth, rawHeight)
                .Select(frame => conversion.Apply(frame, width, height, target));
            await (given.GetValue(Rate) is { } rate
                ? PlayAsync(surface, frames, rate, TimeProvider.System)
                : ShowEachAsync(surface, frames));
        });
    }

    private static async Task ShowEachAsync(Surface surface, IEnumerable<Bitmap> frames)
    {
        foreach (Bitmap frame in frames)
        {
            await surface.ShowAsync(frame);
        }
    }

    private static async Task PlayAsync(Surface surface, IEnumerable<Bitmap> frames, double rate, TimeProvider time)
    {
        TimeSpan period = TimeSpan.FromSeconds(1 / rate);
        TimeSpan due = time.Now();
        Bitmap? last = null;
        foreach (Bitmap frame in frames)
        {
            // The schedule does not drift, but after a stall of the pipe it starts anew rather than racing to catch up.
            TimeSpan now = time.Now();
            due = now - due > period ? now : due;
            await Task.Delay(Moment.Latest(due - now, TimeSpan.Zero), time);
            await surface.OfferAsync(frame);
            due += period;
            last = frame;
        }

        await ShowEachAsync(surface, last is null ? [] : [last]);
    }
}
