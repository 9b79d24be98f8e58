namespace Oledd.Graphics.Pixels;

public enum PixelFormat
{
    /// <summary>Rows padded to bytes, the leftmost pixel in the high bit, 1 is lit.</summary>
    Mono,

    /// <summary>Bands of 8 rows; a byte is one column of a band, with bit 0 on top.</summary>
    Pages,

    /// <summary>A byte a pixel, 255 is lit.</summary>
    Gray8,
}
