namespace Oledd.Graphics;

/// <summary>The edges and colour boundaries that default layouts keep clear of, to suit every panel.</summary>
public static class SafeArea
{
    /// <summary>The blank pixels that the pixel shift needs on each side.</summary>
    public const int Margin = 2;

    /// <summary>Yellow and blue glass changes colour this many rows from its top or its bottom.</summary>
    public const int Band = 16;
}
