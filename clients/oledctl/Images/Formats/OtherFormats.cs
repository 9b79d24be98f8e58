namespace Oledd.Control.Images.Formats;

/// <summary>Formats that are recognised only to say how to convert them.</summary>
internal static class OtherFormats
{
    /// <summary>Null if it is none of them.</summary>
    public static string? AdviceFor(ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<byte> start = file[..Math.Min(file.Length, 4096)];
        ReadOnlySpan<byte> brands = start.Length >= 12 && start[4..].StartsWith("ftyp"u8)
            ? start[8..Math.Min(start.Length, 40)]
            : [];
        return start switch
        {
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] =>
                Advice("TIFF", "convert 'FILE[0]' out.png", "imagemagick"),
            [0, 0, 1, 0, > 0, 0, ..] => Advice("ICO", "convert 'FILE[0]' out.png", "imagemagick"),
            { Length: >= 12 } when start.StartsWith("RIFF"u8) && start[8..].StartsWith("WEBP"u8) =>
                Advice("WebP", "convert 'FILE[0]' out.png", "imagemagick"),
            _ when Has(brands, "avif"u8) || Has(brands, "avis"u8) =>
                Advice("AVIF", "avifdec FILE out.png", "libavif-bin"),
            _ when Has(brands, "heic"u8) || Has(brands, "heix"u8) || Has(brands, "mif1"u8) =>
                Advice("HEIC", "heif-convert FILE out.png", "libheif-examples"),
            _ when start.TrimStart("\uFEFF \t\r\n"u8).StartsWith("<"u8) && Has(start, "<svg"u8) =>
                Advice("SVG", "rsvg-convert --height 256 --output out.png FILE", "librsvg2-bin"),
            _ => null,
        };
    }

    private static bool Has(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> word) => bytes.IndexOf(word) >= 0;

    private static string Advice(string format, string command, string package) =>
        $"{format} is not supported; convert it with \"{command}\" (Debian package {package})";
}
