namespace Oledd.Control.Images;

/// <summary>Pictures and screens are in sRGB, while a grey panel's levels are in proportion to their light.</summary>
internal static class Srgb
{
    private static readonly double[] Lights = [.. Enumerable.Range(0, 256).Select(value => Decode(value / 255.0))];

    /// <summary>The light of an 8-bit value, from 0 to 1.</summary>
    public static double ToLight(int value) => Lights[value];

    public static int FromLight(double light) =>
        (int)Math.Round(255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055));

    private static double Decode(double value) =>
        value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4);
}
