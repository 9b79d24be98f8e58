using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Control.Images;

/// <summary>Turns rows of light, from 0 to 1, into sixteen levels. Light that is exactly a level keeps it.</summary>
internal static class Shading
{
    private const double Tolerance = 1e-6;

    public static Bitmap Nearest(double[] light, int width, int height) =>
        EachAlone(light, width, height, (fraction, _, _) => fraction >= 0.5);

    public static Bitmap Ordered(double[] light, int width, int height) =>
        EachAlone(light, width, height, (fraction, x, y) => Dithering.IsLit((byte)(fraction * 256), x, y));

    /// <summary>Rows go to and fro, which breaks up the diagonal worms that shadows would otherwise get.</summary>
    public static Bitmap FloydSteinberg(double[] light, int width, int height)
    {
        var bitmap = new Bitmap(width, height, PixelFormat.Gray4);

        // With a spare column on each side.
        var here = new double[width + 2];
        var below = new double[width + 2];
        for (int y = 0; y < height; y++)
        {
            int ahead = y % 2 == 0 ? 1 : -1;
            for (int x = ahead > 0 ? 0 : width - 1; x >= 0 && x < width; x += ahead)
            {
                // Only the levels next to a pixel's own are used, so no error leaks into a flat or black area.
                double own = light[y * width + x] * Bitmap.FullLevel;
                double wanted = own + here[x + 1];
                (double darker, double lighter) = (Math.Floor(own + Tolerance), Math.Ceiling(own - Tolerance));
                double level = Math.Clamp(Math.Round(wanted), darker, lighter);
                bitmap.SetLevel(x, y, (int)level);
                double sixteenth = (wanted - level) / 16;
                here[x + 1 + ahead] += sixteenth * 7;
                below[x + 1 - ahead] += sixteenth * 3;
                below[x + 1] += sixteenth * 5;
                below[x + 1 + ahead] += sixteenth;
            }

            (here, below) = (below, here);
            Array.Clear(below);
        }

        return bitmap;
    }

    /// <param name="roundsUp">Given how far a pixel is on the way to the next level, and its place.</param>
    private static Bitmap EachAlone(double[] light, int width, int height, Func<double, int, int, bool> roundsUp) =>
        Bitmap.Of(width, height, PixelFormat.Gray4, (x, y) =>
        {
            double level = light[y * width + x] * Bitmap.FullLevel + Tolerance;
            return (int)level + (roundsUp(level % 1, x, y) ? 1 : 0);
        });
}
