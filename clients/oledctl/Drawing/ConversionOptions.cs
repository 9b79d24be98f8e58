using System.CommandLine;
using Oledd.Control.CommandLine;
using Oledd.Control.Images;

namespace Oledd.Control.Drawing;

/// <summary>The options that say how a picture becomes a panel's pixels.</summary>
internal static class ConversionOptions
{
    private static readonly Option<Fit?> Sizing = Parameters.Choice<Fit>("--fit", "How to size it [default: contain].");

    private static readonly Option<Dither?> Dithering = Parameters.Choice<Dither>(
        "--dither", "How to show grey [default: floyd-steinberg if still, ordered if moving].");

    private static readonly Option<int?> Threshold =
        Parameters.Whole("--threshold", 1, 255, "Do not dither: light what is at least this light, of 255.");

    private static readonly Option<bool> Invert = Parameters.Flag("--invert", "Light the dark parts.");

    private static readonly Option<Tones?> Toning = Parameters.Choice<Tones>(
        "--tones", "What its greys mean to a grey panel [default: linear if raw, else srgb].");

    public static Option[] All => [Sizing, Dithering, Threshold, Invert, Toning];

    public static bool AsksForScaling(ParseResult given) => given.GetValue(Sizing) is not (null or Fit.None);

    // Error diffusion makes the still parts of a film crawl, and keeps the bus busy with them.
    public static Conversion In(ParseResult given, bool moving)
    {
        int? threshold = given.GetValue(Threshold);
        Dither usual = moving ? Dither.Ordered : Dither.FloydSteinberg;
        Dither dither = given.GetValue(Dithering) ?? (threshold is null ? usual : Dither.Threshold);
        return threshold is null || dither == Dither.Threshold
            ? new Conversion(given.GetValue(Sizing) ?? Fit.Contain, dither, threshold ?? 128, given.GetValue(Invert))
            {
                Tones = given.GetValue(Toning),
            }
            : throw new UsageException("--threshold goes only with --dither threshold");
    }
}
