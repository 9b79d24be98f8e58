namespace Oledd.Control.Images;

/// <summary>Logos are drawn for paper: dark, on white or on nothing. A panel shows them well only inverted.</summary>
internal static class LogoHint
{
    private const int LeastWhite = 224;
    private const int ShadeSpread = 24;
    private const int MostSamplesOnSide = 256;

    /// <summary>The options that make a solid shape of it, or null if it is no such logo or they are given.</summary>
    public static string? For(GrayImage image, Conversion conversion)
    {
        int[] columns = Samples(image.Width);
        int[] rows = Samples(image.Height);
        int?[] all = [.. rows.SelectMany(y => columns.Select(x => GrayAt(image, x, y)))];
        int?[] border =
        [
            .. columns.SelectMany(x => new[] { GrayAt(image, x, 0), GrayAt(image, x, image.Height - 1) }),
            .. rows.SelectMany(y => new[] { GrayAt(image, 0, y), GrayAt(image, image.Width - 1, y) }),
        ];
        bool onWhite = Share(border, gray => gray >= LeastWhite) > 0.6 && Share(all, gray => gray >= LeastWhite) > 0.3;
        bool onNothing = Share(border, gray => gray is null) > 0.2;
        int[] ink = [.. all.OfType<int>().Where(gray => !onWhite || gray < LeastWhite).Order()];
        if (ink is [] || !(onWhite || onNothing))
        {
            return null;
        }

        // Half of the inverted ink's level keeps the outline where it is.
        int shade = ink[ink.Length / 2];
        string threshold = $"--threshold {Math.Max(255 - LeastWhite + 1, (255 - shade) / 2)}";
        bool isOneShade = ink.Count(gray => Math.Abs(gray - shade) <= ShadeSpread) > 0.7 * ink.Length;
        bool isDottedDark = conversion.Dither != Dither.Threshold && shade is > 0 and < 128;
        if (conversion.Invert)
        {
            return isDottedDark && isOneShade ? $"the shape is not fully lit; {threshold} makes it solid" : null;
        }

        bool isLogo = isOneShade || shade < 64;
        string advice = $"--invert {threshold} shows its dark parts as a solid shape";
        return onWhite ? $"the picture's white background is lit; {advice}"
            : isDottedDark && isLogo ? $"the picture is dark, so little of it is lit; {advice}"
            : null;
    }

    private static int[] Samples(int length)
    {
        int count = Math.Min(length, MostSamplesOnSide);
        return [.. Enumerable.Range(0, count).Select(index => index * length / count)];
    }

    /// <summary>Null where it is transparent.</summary>
    private static int? GrayAt(GrayImage image, int x, int y) => image[x, y].Alpha < 128 ? null : image[x, y].Gray;

    private static double Share(int?[] grays, Func<int?, bool> counts) => (double)grays.Count(counts) / grays.Length;
}
