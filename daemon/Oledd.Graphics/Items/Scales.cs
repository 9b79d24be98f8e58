namespace Oledd.Graphics.Items;

internal static class Scales
{
    /// <summary>Where a number lies between two others, as a whole number from 0 to <paramref name="steps"/>.</summary>
    public static int Position(double number, double min, double max, int steps)
    {
        double share = (number - min) / (max - min);
        return share > 0 ? (int)(Math.Min(share, 1) * steps + 0.5) : 0;
    }
}
