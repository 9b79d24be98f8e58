using Oledd.Graphics.Pixels;

namespace Oledd.Graphics;

/// <summary>
/// How a bitmap stores its pixels, and what becomes of a level that is drawn there. Drawing code works in levels from
/// 0 to <see cref="Bitmap.FullLevel"/>, and leaves the rest to the format of its target.
/// </summary>
/// <remarks>A run is up to 56 bits of pixels in one word, the leftmost in the high bits.</remarks>
public abstract class PixelFormat(int depth, RawFormat raw)
{
    public static readonly PixelFormat Mono = new MonoFormat();
    public static readonly PixelFormat Gray4 = new Gray4Format();

    /// <summary>Bits in a pixel.</summary>
    public int Depth => depth;

    /// <summary>The clients' format that has the same bytes.</summary>
    public RawFormat Raw => raw;

    /// <summary>Whether a pixel can be dim, and not only lit or dark.</summary>
    public bool HasLevels => depth > 1;

    /// <summary>The format of a panel whose status gives this depth.</summary>
    public static PixelFormat OfDepth(int depth) => depth == Mono.Depth ? Mono : Gray4;

    /// <summary>The level of a pixel, given its bits.</summary>
    public abstract int LevelOf(int pixel);

    /// <summary>The level to draw for one pixel of a picture.</summary>
    internal abstract int Dither(int level, int x, int y);

    /// <summary>The level to draw for a pixel that a shape covers in part.</summary>
    internal abstract int Cover(int coverage);

    /// <summary>A run in which every pixel has one level.</summary>
    internal abstract ulong Solid(int level);

    /// <summary>By how much each pixel of one run is brighter than that of another; 0 where it is not.</summary>
    internal abstract ulong Excess(ulong run, ulong other);

    /// <summary>A run of another bitmap's pixels, in this format and scaled to the ink.</summary>
    internal abstract ulong Convert(Bitmap source, int x, int y, int count, int ink);

    /// <summary>Makes a bitmap from rows of grey bytes.</summary>
    internal abstract Bitmap FromGray8(ReadOnlySpan<byte> grays, int width, int height);
}
