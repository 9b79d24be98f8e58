namespace Oledd.Graphics;

/// <summary>What default layouts assume, so that they suit every panel.</summary>
public static class Glass
{
    /// <summary>The blank pixels that the pixel shift needs on each side.</summary>
    public const int Margin = 2;

    /// <summary>Yellow and blue glass changes colour this many rows from its top or its bottom.</summary>
    public const int Band = 16;
}
