namespace Oledd.Graphics.Pixels;

/// <summary>Reads the pixel formats that clients send.</summary>
public static class RawPixels
{
    public static int ByteCount(PixelFormat format, int width, int height) => format switch
    {
        PixelFormat.Mono => (width + 7) / 8 * height,
        PixelFormat.Pages => width * ((height + 7) / 8),
        _ => width * height,
    };

    /// <summary>Decodes exactly <see cref="ByteCount"/> bytes.</summary>
    public static Bitmap Decode(PixelFormat format, ReadOnlySpan<byte> data, int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(data.Length, ByteCount(format, width, height));
        return format switch
        {
            PixelFormat.Mono => FromMono(data, width, height),
            PixelFormat.Pages => PageLayout.ToBitmap(data, width, height),
            _ => Dithering.Ordered(data, width, height),
        };
    }

    private static Bitmap FromMono(ReadOnlySpan<byte> data, int width, int height)
    {
        var bitmap = new Bitmap(width, height);
        data.CopyTo(bitmap.Data);
        if (width % 8 != 0)
        {
            for (int y = 0; y < height; y++)
            {
                bitmap.Row(y)[^1] &= (byte)(0xFF00 >> (width % 8));
            }
        }

        return bitmap;
    }
}

public enum PixelFormat
{
    /// <summary>Rows padded to bytes, the leftmost pixel in the high bit, 1 is lit.</summary>
    Mono,

    /// <summary>Bands of 8 rows; a byte is one column of a band, with bit 0 on top.</summary>
    Pages,

    /// <summary>A byte a pixel, 255 is lit.</summary>
    Gray8,
}
