using System.Buffers.Binary;

namespace Oledd.Graphics;

/// <summary>
/// A picture in rows that are padded to bytes, the leftmost pixel in the high bits. Padding bits are always 0, so equal
/// pictures have equal bytes. In any format, levels run from 0 to <see cref="FullLevel"/>. Drawing is clipped, and
/// never allocates.
/// </summary>
public sealed class Bitmap
{
    public const int FullLevel = 15;

    // Blending moves 56 bits at a time: with up to 7 bits of misalignment they still fit one 64-bit word.
    private const int BitsPerStep = 56;

    // Has a spare word at the end, so that a whole word can be loaded at any pixel.
    private readonly byte[] _bytes;

    /// <param name="format">By default <see cref="PixelFormat.Mono"/>.</param>
    public Bitmap(int width, int height, PixelFormat? format = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        Width = width;
        Height = height;
        Format = format ?? PixelFormat.Mono;
        Stride = (width * Depth + 7) / 8;
        _bytes = new byte[Stride * height + sizeof(ulong)];
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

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

    public static Bitmap Of(int width, int height, PixelFormat format, Func<int, int, int> levelAt)
    {
        var bitmap = new Bitmap(width, height, format);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                bitmap.SetLevel(x, y, levelAt(x, y));
            }
        }

        return bitmap;
    }

    /// <summary>A pixel's level. A lit pixel of 1 bit has the full level, and everything outside has 0.</summary>
    public int LevelAt(int x, int y) =>
        Bounds.Contains(x, y) ? Format.LevelOf((ByteAt(x, y) & MaskAt(x)) >> ShiftAt(x)) : 0;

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
        int mask = (1 << Depth) - 1;
        foreach (byte group in Data)
        {
            for (int pixels = group; pixels != 0; pixels >>= Depth)
            {
                levels += Format.LevelOf(pixels & mask);
            }
        }

        return (double)levels / FullLevel / (Width * Height);
    }

    public void Clear() => Data.Clear();

    /// <summary>Takes the pixels of a bitmap of the same size, and of any format.</summary>
    public void CopyFrom(Bitmap source) => Draw(source, 0, 0);

    public Bitmap Clone() => To(Format);

    /// <summary>A copy in a format. Levels are dithered if that has none.</summary>
    public Bitmap To(PixelFormat format)
    {
        var copy = new Bitmap(Width, Height, format);
        copy.CopyFrom(this);
        return copy;
    }

    /// <summary>Whether the size, the format and the pixels are all the same.</summary>
    public bool SameAs(Bitmap other) =>
        Bounds == other.Bounds && Format == other.Format && Data.SequenceEqual(other.Data);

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
    /// Blends a bitmap of any format with its top left corner at (x, y), changing nothing outside the clip. Its levels
    /// are scaled so that the full one becomes the ink. Onto 1 bit, every ink but 0 is full, so that dim text stays
    /// legible, and a grey source is dithered as <c>gray8</c> is.
    /// </summary>
    public void Draw(Bitmap source, int x, int y, Blend blend, Rect clip, int ink = FullLevel)
    {
        Rect area = new Rect(x, y, source.Width, source.Height).Intersect(clip).Intersect(Bounds);
        bool isUnchanged = source.Format == Format && Solid(ink) == ulong.MaxValue;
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
                    ? source.RunAt(column - x, row - y)
                    : Format.Convert(source, column - x, row - y, count, ink);
                if (pixels != 0 || blend == Blend.Opaque)
                {
                    BlendRun(column, row, pixels, count, blend);
                }
            }
        }
    }

    /// <summary>The pixels from (x, y) on.</summary>
    internal ulong RunAt(int x, int y) => BinaryPrimitives.ReadUInt64BigEndian(WordAt(x, y)) << ((x * Depth) & 7);

    private int Depth => Format.Depth;

    private int PixelsPerStep => BitsPerStep / Depth;

    private ref byte ByteAt(int x, int y) => ref _bytes[y * Stride + ((x * Depth) >> 3)];

    private int ShiftAt(int x) => 8 - Depth - ((x * Depth) & 7);

    private int MaskAt(int x) => ((1 << Depth) - 1) << ShiftAt(x);

    private Span<byte> WordAt(int x, int y) => _bytes.AsSpan(y * Stride + ((x * Depth) >> 3), sizeof(ulong));

    private ulong Solid(int level)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)level, (uint)FullLevel, nameof(level));
        return Format.Solid(level);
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
            Blend.Or => over + Format.Excess(under, over),
            Blend.Xor => Format.Excess(under, over) | Format.Excess(over, under),
            _ => Format.Excess(under, over),
        };
        BinaryPrimitives.WriteUInt64BigEndian(word, blended);
    }
}
