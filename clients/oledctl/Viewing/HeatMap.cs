using Oledd.Protocol;

namespace Oledd.Control.Viewing;

internal static class HeatMap
{
    /// <summary>
    /// From black through red and yellow to white, the worst. It gets lighter all the way, so it works in grey.
    /// </summary>
    public static ColorImage Of(WearReport wear) => new(wear.Width, wear.Height, (x, y) =>
    {
        int heat = wear.Map[y * wear.Width + x] * 3;
        return (Math.Min(heat, 255) << 16) | (Math.Clamp(heat - 255, 0, 255) << 8) | Math.Max(heat - 510, 0);
    });
}
