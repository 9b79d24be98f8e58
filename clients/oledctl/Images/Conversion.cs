using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Control.Images;

/// <summary>Turns a picture into a layer's pixels. Black and white of the right size comes through untouched.</summary>
/// <param name="Threshold">For that dither, the least grey that is lit.</param>
/// <param name="Invert">Swaps dark and light. What is transparent stays unlit, so that a black logo lights up.</param>
internal sealed record Conversion(Fit Fit, Dither Dither, int Threshold = 128, bool Invert = false)
{
    /// <summary>What the picture's greys mean to a grey panel. Null leaves it to the picture.</summary>
    public Tones? Tones { get; init; }

    /// <param name="target">The panel's. With a threshold, the result has 1 bit all the same.</param>
    public Bitmap Apply(GrayImage image, int width, int height, PixelFormat? target = null)
    {
        (int fittedWidth, int fittedHeight) = SizeFor(image, width, height);
        var place = new Rect((width - fittedWidth) / 2, (height - fittedHeight) / 2, fittedWidth, fittedHeight);
        Rect seen = place.Intersect(new Rect(0, 0, width, height));
        bool isGrey = target is { HasLevels: true } && Dither != Dither.Threshold;
        bool isSrgb = isGrey && (Tones ?? image.Tones) == Images.Tones.Srgb;
        var averages = new double[seen.Width * seen.Height];
        for (int y = 0; y < seen.Height; y++)
        {
            (int top, int bottom) = SourceSpan(seen.Y - place.Y + y, place.Height, image.Height);
            for (int x = 0; x < seen.Width; x++)
            {
                (int left, int right) = SourceSpan(seen.X - place.X + x, place.Width, image.Width);
                averages[y * seen.Width + x] = Average(image, new Rect(left, top, right - left, bottom - top), isSrgb);
            }
        }

        Bitmap fitted = isGrey
            ? Shade(Array.ConvertAll(averages, average => average / 255), seen.Width, seen.Height)
            : Quantize(Array.ConvertAll(averages, average => (byte)Math.Round(average)), seen.Width, seen.Height);
        var layer = new Bitmap(width, height, fitted.Format);
        layer.Draw(fitted, seen.X, seen.Y);
        return layer;
    }

    /// <summary>
    /// The source pixels behind one of the fitted picture's. Enlarging repeats them, which keeps edges hard.
    /// </summary>
    private static (int Start, int End) SourceSpan(long index, int fitted, int source)
    {
        int start = (int)(index * source / fitted);
        return (start, Math.Max(start + 1, (int)((index + 1) * source / fitted)));
    }

    private (int Width, int Height) SizeFor(GrayImage image, int width, int height)
    {
        double across = (double)width / image.Width;
        double down = (double)height / image.Height;
        (across, down) = Fit switch
        {
            Fit.Contain => (Math.Min(across, down), Math.Min(across, down)),
            Fit.Cover => (Math.Max(across, down), Math.Max(across, down)),
            Fit.Stretch => (across, down),
            _ => (1, 1),
        };
        return (Math.Max(1, (int)Math.Round(image.Width * across)), Math.Max(1, (int)Math.Round(image.Height * down)));
    }

    /// <summary>From 0 to 255. sRGB is averaged as light, or else fine detail would darken as it shrinks.</summary>
    private double Average(GrayImage image, Rect area, bool isSrgb)
    {
        double sum = 0;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++)
            {
                int at = (y * image.Width + x) * GrayImage.BytesPerPixel;
                int gray = Invert ? 255 - image.Pixels[at] : image.Pixels[at];
                sum += (isSrgb ? 255 * Srgb.ToLight(gray) : gray) * image.Pixels[at + 1];
            }
        }

        return sum / (255.0 * area.Width * area.Height);
    }

    private Bitmap Shade(double[] light, int width, int height) => Dither switch
    {
        Dither.Ordered => Shading.Ordered(light, width, height),
        Dither.FloydSteinberg => Shading.FloydSteinberg(light, width, height),
        _ => Shading.Nearest(light, width, height),
    };

    private Bitmap Quantize(byte[] gray, int width, int height) => Dither switch
    {
        Dither.Ordered => Dithering.Ordered(gray, width, height),
        Dither.FloydSteinberg => Quantizing.FloydSteinberg(gray, width, height),
        _ => Quantizing.Threshold(gray, width, height, Threshold),
    };
}

/// <summary>What to do with a picture of another size than its layer. It is centred in any case.</summary>
internal enum Fit
{
    /// <summary>The largest that shows all of it, in proportion.</summary>
    Contain,

    /// <summary>The smallest that fills the layer, in proportion.</summary>
    Cover,

    Stretch,

    None,
}

internal enum Dither
{
    Threshold,
    Ordered,
    FloydSteinberg,

    /// <summary>The nearest level that the panel has.</summary>
    None,
}
