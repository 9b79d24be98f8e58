namespace Oledd.Graphics.Pixels;

/// <summary>Reads and writes the pixel formats that clients use.</summary>
public static class RawPixels
{
    private const int GrayPerLevel = byte.MaxValue / Bitmap.FullLevel;

    public static int ByteCount(PixelFormat format, int width, int height) => format switch
    {
        PixelFormat.Mono => (width + 7) / 8 * height,
        PixelFormat.Pages => width * ((height + 7) / 8),
        PixelFormat.Gray4 => (width + 1) / 2 * height,
        _ => width * height,
    };

    /// <summary>
    /// Decodes exactly <see cref="ByteCount"/> bytes for a panel of some depth. The grey formats keep their levels at
    /// depth 4, and are dithered at depth 1. The others always give 1 bit, which can be drawn onto any depth.
    /// </summary>
    public static Bitmap Decode(PixelFormat format, ReadOnlySpan<byte> data, int width, int height, int depth = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(data.Length, ByteCount(format, width, height));
        return format switch
        {
            PixelFormat.Mono => FromRows(data, width, height, depth: 1),
            PixelFormat.Pages => PageLayout.ToBitmap(data, width, height),
            PixelFormat.Gray4 when depth == 1 => FromRows(data, width, height, depth: 4).ToDepth(1),
            PixelFormat.Gray4 => FromRows(data, width, height, depth: 4),
            _ => depth == 1 ? Dithering.Ordered(data, width, height) : FromGray8(data, width, height),
        };
    }

    /// <summary>In the formats of 1 bit, every level but 0 is lit, which keeps dim text legible.</summary>
    public static byte[] Encode(PixelFormat format, Bitmap picture)
    {
        if ((format, picture.Depth) is (PixelFormat.Mono, 1) or (PixelFormat.Gray4, 4))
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
                    PixelFormat.Mono => ((width + 7) / 8 * y + x / 8, lit << (7 - x % 8)),
                    PixelFormat.Pages => (y / 8 * width + x, lit << (y % 8)),
                    PixelFormat.Gray4 => ((width + 1) / 2 * y + x / 2, x % 2 == 0 ? level << 4 : level),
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

    private static Bitmap FromRows(ReadOnlySpan<byte> data, int width, int height, int depth)
    {
        var bitmap = new Bitmap(width, height, depth);
        data.CopyTo(bitmap.Data);
        int bitsInLastByte = width * depth % 8;
        if (bitsInLastByte != 0)
        {
            for (int y = 0; y < height; y++)
            {
                bitmap.Row(y)[^1] &= (byte)(0xFF00 >> bitsInLastByte);
            }
        }

        return bitmap;
    }

    private static Bitmap FromGray8(ReadOnlySpan<byte> data, int width, int height)
    {
        var bitmap = new Bitmap(width, height, depth: 4);
        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<byte> grays = data.Slice(y * width, width);
            Span<byte> row = bitmap.Row(y);
            for (int x = 0; x < width; x += 2)
            {
                int right = x + 1 < width ? ToLevel(grays[x + 1]) : 0;
                row[x / 2] = (byte)((ToLevel(grays[x]) << 4) | right);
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

    /// <summary>Rows padded to bytes, two pixels a byte, the left one in the high nibble, 15 is lit.</summary>
    Gray4,
}
