namespace Oledd.Graphics.Pixels;

/// <summary>Turns rows of grey bytes into lit and unlit pixels. 0 is always unlit and 255 always lit.</summary>
public static class Dithering
{
    private static ReadOnlySpan<byte> Bayer =>
    [
        0, 32, 8, 40, 2, 34, 10, 42,
        48, 16, 56, 24, 50, 18, 58, 26,
        12, 44, 4, 36, 14, 46, 6, 38,
        60, 28, 52, 20, 62, 30, 54, 22,
        3, 35, 11, 43, 1, 33, 9, 41,
        51, 19, 59, 27, 49, 17, 57, 25,
        15, 47, 7, 39, 13, 45, 5, 37,
        63, 31, 55, 23, 61, 29, 53, 21,
    ];

    /// <summary>Each pixel depends on its own grey alone, so the still parts of a video stay off the bus.</summary>
    public static Bitmap Ordered(ReadOnlySpan<byte> gray, int width, int height)
    {
        var bitmap = new Bitmap(width, height);
        for (int y = 0; y < height; y++)
        {
            Span<byte> row = bitmap.Row(y);
            for (int x = 0; x < width; x++)
            {
                row[x >> 3] |= (byte)((IsLit(gray[y * width + x], x, y) ? 0x80 : 0) >> (x & 7));
            }
        }

        return bitmap;
    }

    /// <summary>Whether the ordered dither lights a pixel of this grey at this place.</summary>
    public static bool IsLit(byte gray, int x, int y) => gray >= Bayer[(y & 7) * 8 + (x & 7)] * 4 + 2;
}
