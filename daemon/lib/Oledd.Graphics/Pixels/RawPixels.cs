namespace Oledd.Graphics.Pixels;

/// <summary>Reads and writes the pixel formats that clients use.</summary>
public static class RawPixels
{
    private const int GrayPerLevel = byte.MaxValue / Bitmap.FullLevel;

    public static int ByteCount(RawFormat format, int width, int height) => format switch
    {
        RawFormat.Mono => (width + 7) / 8 * height,
        RawFormat.Pages => width * ((height + 7) / 8),
        RawFormat.Gray4 => (width + 1) / 2 * height,
        _ => width * height,
    };

    /// <summary>
    /// Decodes exactly <see cref="ByteCount"/> bytes. Grey comes out in the target's format, which is by default mono.
    /// The formats of one bit stay so, since that can be drawn onto any target.
    /// </summary>
    public static Bitmap Decode(
        RawFormat format, ReadOnlySpan<byte> data, int width, int height, PixelFormat? target = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(data.Length, ByteCount(format, width, height));
        target ??= PixelFormat.Mono;
        return format switch
        {
            RawFormat.Mono => FromRows(data, width, height, PixelFormat.Mono),
            RawFormat.Pages => PageLayout.ToBitmap(data, width, height),
            _ when format == target.Raw => FromRows(data, width, height, target),
            RawFormat.Gray4 => FromRows(data, width, height, PixelFormat.Gray4).To(target),
            _ => target.FromGray8(data, width, height),
        };
    }

    /// <summary>In the formats of 1 bit, every level but 0 is lit, which keeps dim text legible.</summary>
    public static byte[] Encode(RawFormat format, Bitmap picture)
    {
        if (format == picture.Format.Raw)
        {
            return picture.Data.ToArray();
        }

        int width = picture.Width;
        var data = new byte[ByteCount(format, width, picture.Height)];
        for (int y = 0; y < picture.Height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                int level = picture.LevelAt(x, y);
                int lit = Math.Sign(level);
                (int index, int bits) = format switch
                {
                    RawFormat.Mono => ((width + 7) / 8 * y + x / 8, lit << (7 - x % 8)),
                    RawFormat.Pages => (y / 8 * width + x, lit << (y % 8)),
                    RawFormat.Gray4 => ((width + 1) / 2 * y + x / 2, x % 2 == 0 ? level << 4 : level),
                    _ => (y * width + x, ToGray(level)),
                };
                data[index] |= (byte)bits;
            }
        }

        return data;
    }

    /// <summary>The level that is nearest to a <c>gray8</c> value.</summary>
    public static int ToLevel(byte gray) => (gray + GrayPerLevel / 2) / GrayPerLevel;

    /// <summary>A level's <c>gray8</c> value.</summary>
    public static byte ToGray(int level) => (byte)(level * GrayPerLevel);

    private static Bitmap FromRows(ReadOnlySpan<byte> data, int width, int height, PixelFormat format)
    {
        var bitmap = new Bitmap(width, height, format);
        data.CopyTo(bitmap.Data);
        int bitsInLastByte = width * format.Depth % 8;
        if (bitsInLastByte != 0)
        {
            for (int y = 0; y < height; y++)
            {
                bitmap.Row(y)[^1] &= (byte)(0xFF00 >> bitsInLastByte);
            }
        }

        return bitmap;
    }
}

/// <summary>How clients lay out the pixels that they send and get.</summary>
public enum RawFormat
{
    /// <summary>Rows padded to bytes, the leftmost pixel in the high bit, 1 is lit.</summary>
    Mono,

    /// <summary>Bands of 8 rows; a byte is one column of a band, with bit 0 on top.</summary>
    Pages,

    /// <summary>A byte a pixel, 255 is lit.</summary>
    Gray8,

    /// <summary>Rows padded to bytes, two pixels a byte, the left one in the high nibble, 15 is lit.</summary>
    Gray4,
}
