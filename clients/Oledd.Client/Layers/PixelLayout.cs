namespace Oledd.Client;

/// <summary>How pixels lie in bytes.</summary>
public enum PixelLayout
{
    /// <summary>Rows padded to bytes, the leftmost pixel in the high bit, 1 is lit.</summary>
    Mono,

    /// <summary>The controller's layout: bands of 8 rows, a byte a column, bit 0 on top.</summary>
    Pages,

    /// <summary>A byte a pixel, 255 is lit. The daemon dithers it.</summary>
    Gray8,
}
