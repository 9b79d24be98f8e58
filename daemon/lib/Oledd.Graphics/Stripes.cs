namespace Oledd.Graphics;

/// <summary>
/// The picture to judge a hardware scroll by. Slanted stripes move as a whole whichever way the glass is turned,
/// and a step that the chip misses leaves a kink in them.
/// </summary>
public static class Stripes
{
    private const int Period = 16;

    /// <summary>Each step moves them one pixel to the left, which is also one pixel up.</summary>
    public static Bitmap Draw(int width, int height, int step) => Bitmap.Of(
        width, height, PixelFormat.Mono, (x, y) => (x + y + step) % Period < Period / 2 ? Bitmap.FullLevel : 0);
}
