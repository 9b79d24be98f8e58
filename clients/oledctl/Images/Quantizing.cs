using Oledd.Graphics;

namespace Oledd.Control.Images;

/// <summary>The ways from grey to lit and unlit that the daemon does not have.</summary>
internal static class Quantizing
{
    public static Bitmap Threshold(byte[] gray, int width, int height, int leastLit) =>
        Bitmap.Of(width, height, PixelFormat.Mono, (x, y) => gray[y * width + x] >= leastLit ? Bitmap.FullLevel : 0);

    public static Bitmap FloydSteinberg(ReadOnlySpan<byte> gray, int width, int height)
    {
        var bitmap = new Bitmap(width, height);

        // Errors in sixteenths, with a spare column on each side.
        var here = new int[width + 2];
        var below = new int[width + 2];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                // Pure black and white take no error, so that none leaks into a transparent background.
                int own = gray[y * width + x];
                int value = own is 0 or 255 ? own : own + here[x + 1] / 16;
                bitmap[x, y] = value >= 128;
                int error = value >= 128 ? value - 255 : value;
                here[x + 2] += error * 7;
                below[x] += error * 3;
                below[x + 1] += error * 5;
                below[x + 2] += error;
            }

            (here, below) = (below, here);
            Array.Clear(below);
        }

        return bitmap;
    }
}
