using System.Buffers.Binary;
using Oledd.Graphics.Pixels;

namespace Oledd.Graphics;

/// <summary>
/// A picture of 1 or 4 bits a pixel, stored in the <c>mono</c> or the <c>gray4</c> format: rows padded to bytes, the
/// leftmost pixel in the high bits. Padding bits are always 0, so equal pictures have equal bytes. At either depth,
/// levels run from 0 to <see cref="FullLevel"/>. Drawing is clipped, and never allocates.
/// </summary>
public sealed class Bitmap
{
    public const int FullLevel = 15;

    // Blending moves 56 bits at a time: with up to 7 bits of misalignment they still fit one 64-bit word.
    private const int BitsPerStep = 56;

    // Has a spare word at the end, so that a whole word can be loaded at any pixel.
    private readonly byte[] _bytes;

    public Bitmap(int width, int height, int depth = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        if (depth is not (1 or 4))
        {
            throw new ArgumentOutOfRangeException(nameof(depth), depth, "A pixel has 1 or 4 bits.");
        }

        Width = width;
        Height = height;
        Depth = depth;
        Stride = (width * depth + 7) / 8;
        _bytes = new byte[Stride * height + sizeof(ulong)];
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Bits in a pixel: 1 or 4.</summary>
    public int Depth { get; }

    /// <summary>Bytes in a row.</summary>
    public int Stride { get; }

    public Rect Bounds => new(0, 0, Width, Height);

    /// <summary>The pixels. Whoever writes here keeps the padding bits 0.</summary>
    public Span<byte> Data => _bytes.AsSpan(0, Stride * Height);

    /// <summary>Whether a pixel is lit at all. Writing true gives it the full level.</summary>
    public bool this[int x, int y]
    {
        get => Bounds.Contains(x, y) && (ByteAt(x, y) & MaskAt(x)) != 0;
        set => SetLevel(x, y, value ? FullLevel : 0);
    }

    /// <summary>A pixel's level. A lit pixel of 1 bit has the full level, and everything outside has 0.</summary>
    public int LevelAt(int x, int y)
    {
        if (Depth == 1)
        {
            return this[x, y] ? FullLevel : 0;
        }

        return Bounds.Contains(x, y) ? (ByteAt(x, y) >> (~x & 1) * 4) & FullLevel : 0;
    }

    /// <summary>At 1 bit, every level but 0 lights the pixel. Outside the bitmap it does nothing.</summary>
    public void SetLevel(int x, int y, int level)
    {
        if (Bounds.Contains(x, y))
        {
            ref byte group = ref ByteAt(x, y);
            int mask = MaskAt(x);
            group = (byte)((group & ~mask) | ((int)Solid(level) & mask));
        }
    }

    public Span<byte> Row(int y) => Data.Slice(y * Stride, Stride);

    /// <summary>The mean level, as a share of the full one.</summary>
    public double LitShare()
    {
        long levels = 0;
        foreach (byte pixels in Data)
        {
            levels += Depth == 1 ? byte.PopCount(pixels) * FullLevel : (pixels >> 4) + (pixels & 0x0F);
        }

        return (double)levels / FullLevel / (Width * Height);
    }

    public void Clear() => Data.Clear();

    /// <summary>Takes the pixels of a bitmap of the same size, and of any depth.</summary>
    public void CopyFrom(Bitmap source) => Draw(source, 0, 0);

    public Bitmap Clone() => ToDepth(Depth);

    /// <summary>A copy with so many bits a pixel. Going down to 1 dithers.</summary>
    public Bitmap ToDepth(int depth)
    {
        var copy = new Bitmap(Width, Height, depth);
        copy.CopyFrom(this);
        return copy;
    }

    /// <summary>Whether the size, the depth and the pixels are all the same.</summary>
    public bool SameAs(Bitmap other) =>
        Bounds == other.Bounds && Depth == other.Depth && Data.SequenceEqual(other.Data);

    /// <summary>Blends a rectangle whose level is the ink. At 1 bit, every ink but 0 is full.</summary>
    public void Fill(Rect area, Blend blend = Blend.Or, int ink = FullLevel)
    {
        area = area.Intersect(Bounds);
        ulong pixels = Solid(ink);
        int step = PixelsPerStep;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x += step)
            {
                BlendRun(x, y, pixels, Math.Min(step, area.Right - x), blend);
            }
        }
    }

    /// <inheritdoc cref="Draw(Bitmap, int, int, Blend, Rect, int)"/>
    public void Draw(Bitmap source, int x, int y, Blend blend = Blend.Opaque, int ink = FullLevel) =>
        Draw(source, x, y, blend, Bounds, ink);

    /// <summary>
    /// Blends a bitmap of any depth with its top left corner at (x, y), changing nothing outside the clip. Its levels
    /// are scaled so that the full one becomes the ink. Onto 1 bit, every ink but 0 is full, so that dim text stays
    /// legible, and a grey source is dithered as <c>gray8</c> is.
    /// </summary>
    public void Draw(Bitmap source, int x, int y, Blend blend, Rect clip, int ink = FullLevel)
    {
        Rect area = new Rect(x, y, source.Width, source.Height).Intersect(clip).Intersect(Bounds);
        bool isUnchanged = source.Depth == Depth && Solid(ink) == ulong.MaxValue;
        if (isUnchanged && blend == Blend.Opaque && area == Bounds && source.Bounds == Bounds)
        {
            source.Data.CopyTo(Data);
            return;
        }

        int step = PixelsPerStep;
        for (int row = area.Y; row < area.Bottom; row++)
        {
            for (int column = area.X; column < area.Right; column += step)
            {
                int count = Math.Min(step, area.Right - column);
                ulong pixels = isUnchanged
                    ? source.PixelsFrom(column - x, row - y)
                    : Convert(source, column - x, row - y, count, ink);
                if (pixels != 0 || blend == Blend.Opaque)
                {
                    BlendRun(column, row, pixels, count, blend);
                }
            }
        }
    }

    private int PixelsPerStep => Depth == 1 ? BitsPerStep : BitsPerStep / 4;

    private ref byte ByteAt(int x, int y) => ref _bytes[y * Stride + ((x * Depth) >> 3)];

    private int MaskAt(int x) => (Depth == 1 ? 0x80 : 0xF0) >> ((x * Depth) & 7);

    private Span<byte> WordAt(int x, int y) => _bytes.AsSpan(y * Stride + ((x * Depth) >> 3), sizeof(ulong));

    private ulong PixelsFrom(int x, int y) => BinaryPrimitives.ReadUInt64BigEndian(WordAt(x, y)) << ((x * Depth) & 7);

    /// <summary>A word in which every pixel has one level.</summary>
    private ulong Solid(int level)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)level, (uint)FullLevel, nameof(level));
        return Nibbles.Repeat(Depth == 1 && level != 0 ? FullLevel : level);
    }

    /// <summary>A run of the source's pixels, at this bitmap's depth and in the ink.</summary>
    private ulong Convert(Bitmap source, int x, int y, int count, int ink)
    {
        if (Depth == 4)
        {
            ulong pixels = source.PixelsFrom(x, y);
            return source.Depth == 4 ? Nibbles.Scale(pixels, ink) : Nibbles.FromBits(pixels, ink);
        }

        ulong lit = 0;
        for (int i = 0; ink != 0 && i < count; i++)
        {
            if (Dithering.IsLit(RawPixels.ToGray(source.LevelAt(x + i, y)), x + i, y))
            {
                lit |= 1UL << (63 - i);
            }
        }

        return lit;
    }

    /// <summary>Blends the first <paramref name="count"/> of <paramref name="pixels"/> from (x, y) on.</summary>
    private void BlendRun(int x, int y, ulong pixels, int count, Blend blend)
    {
        Span<byte> word = WordAt(x, y);
        int misalignment = (x * Depth) & 7;
        ulong mask = ~(ulong.MaxValue >> (count * Depth)) >> misalignment;
        ulong over = (pixels >> misalignment) & mask;
        ulong under = BinaryPrimitives.ReadUInt64BigEndian(word);
        ulong blended = blend switch
        {
            Blend.Opaque => (under & ~mask) | over,
            Blend.Or => over + Excess(under, over),
            Blend.Xor => Excess(under, over) | Excess(over, under),
            _ => Excess(under, over),
        };
        BinaryPrimitives.WriteUInt64BigEndian(word, blended);
    }

    /// <summary>By how much each pixel of one word is brighter than that of another; 0 where it is not.</summary>
    private ulong Excess(ulong pixels, ulong others) => Depth == 1 ? pixels & ~others : Nibbles.Excess(pixels, others);
}
