using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Control.Images;

/// <summary>
/// A decoded picture, or one frame of an animation: in rows, a byte of grey and a byte of alpha a pixel.
/// </summary>
internal sealed record GrayImage(int Width, int Height, byte[] Pixels)
{
    public const int BytesPerPixel = 2;

    private const int LongestSide = 32768;
    private const int MostPixels = 64_000_000;

    /// <summary>How long an animation's frame shows.</summary>
    public TimeSpan Duration { get; init; }

    public Tones Tones { get; init; }

    public (byte Gray, byte Alpha) this[int x, int y] =>
        (Pixels[(y * Width + x) * BytesPerPixel], Pixels[(y * Width + x) * BytesPerPixel + 1]);

    /// <summary>A transparent picture.</summary>
    public static GrayImage Blank(int width, int height)
    {
        CheckSize(width, height);
        return new GrayImage(width, height, new byte[width * height * BytesPerPixel]);
    }

    /// <param name="grayAt">Is asked for each pixel once, in the order of reading.</param>
    public static GrayImage Opaque(int width, int height, Func<int, int, byte> grayAt)
    {
        GrayImage image = Blank(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                image.SetOpaque(y * width + x, grayAt(x, y));
            }
        }

        return image;
    }

    public static GrayImage Of(Bitmap picture) =>
        Of(RawFormat.Gray8, RawPixels.Encode(RawFormat.Gray8, picture), picture.Width, picture.Height);

    /// <summary>Pixels in one of the socket's formats.</summary>
    public static GrayImage Of(RawFormat format, byte[] data, int width, int height)
    {
        if (format != RawFormat.Gray8)
        {
            return Of(RawPixels.Decode(format, data, width, height, PixelFormat.Gray4));
        }

        GrayImage image = Blank(width, height) with { Tones = Tones.Linear };
        for (int index = 0; index < data.Length; index++)
        {
            image.SetOpaque(index, data[index]);
        }

        return image;
    }

    /// <summary>Called with a header's claims, before anything is allocated for them.</summary>
    public static void CheckSize(int width, int height)
    {
        if (width <= 0 || height <= 0)
        {
            throw Damage.Of($"its size is {width}x{height}");
        }

        if (width > LongestSide || height > LongestSide || width * height > MostPixels)
        {
            throw new InvalidDataException(
                $"too large: {width}x{height} pixels; "
                + $"the limit is {MostPixels / 1_000_000} million, and {LongestSide} a side");
        }
    }

    /// <summary>Weighs the colours as JPEG does.</summary>
    public static byte GrayOf(int red, int green, int blue) => (byte)((red * 77 + green * 150 + blue * 29) >> 8);

    public void SetOpaque(int index, byte gray)
    {
        Pixels[index * BytesPerPixel] = gray;
        Pixels[index * BytesPerPixel + 1] = 255;
    }
}

/// <summary>What a picture's greys stand for.</summary>
internal enum Tones
{
    /// <summary>As in image files and on screens: 128 is about a fifth of the light.</summary>
    Srgb,

    /// <summary>As in the socket's formats: 17 times n is level n.</summary>
    Linear,
}
