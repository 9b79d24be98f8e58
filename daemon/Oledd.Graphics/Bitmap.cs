using System.Buffers.Binary;

namespace Oledd.Graphics;

/// <summary>
/// A 1-bit picture, stored in the <c>mono</c> format: rows padded to bytes, the leftmost pixel in the high bit.
/// Padding bits are always 0, so equal pictures have equal bytes. Drawing is clipped, and never allocates.
/// </summary>
public sealed class Bitmap
{
    // Blending moves 56 pixels at a time: with up to 7 bits of misalignment they still fit one 64-bit word.
    private const int PixelsPerStep = 56;

    // Has a spare word at the end, so that a whole word can be loaded at any pixel.
    private readonly byte[] _bytes;

    public Bitmap(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        Width = width;
        Height = height;
        Stride = (width + 7) / 8;
        _bytes = new byte[Stride * height + sizeof(ulong)];
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Bytes in a row.</summary>
    public int Stride { get; }

    public Rect Bounds => new(0, 0, Width, Height);

    /// <summary>The pixels. Whoever writes here keeps the padding bits 0.</summary>
    public Span<byte> Data => _bytes.AsSpan(0, Stride * Height);

    /// <summary>Whether a pixel is lit. Outside the bitmap, reads give false and writes do nothing.</summary>
    public bool this[int x, int y]
    {
        get => Bounds.Contains(x, y) && (_bytes[y * Stride + (x >> 3)] & (0x80 >> (x & 7))) != 0;
        set
        {
            if (Bounds.Contains(x, y))
            {
                ref byte group = ref _bytes[y * Stride + (x >> 3)];
                int bit = 0x80 >> (x & 7);
                group = (byte)(value ? group | bit : group & ~bit);
            }
        }
    }

    public Span<byte> Row(int y) => Data.Slice(y * Stride, Stride);

    public void Clear() => Data.Clear();

    /// <summary>Takes the pixels of a bitmap of the same size.</summary>
    public void CopyFrom(Bitmap source) => source.Data.CopyTo(Data);

    public Bitmap Clone()
    {
        var copy = new Bitmap(Width, Height);
        copy.CopyFrom(this);
        return copy;
    }

    public bool SameAs(Bitmap other) => Bounds == other.Bounds && Data.SequenceEqual(other.Data);

    /// <summary>Blends a fully lit rectangle.</summary>
    public void Fill(Rect area, Blend blend = Blend.Or)
    {
        area = area.Intersect(Bounds);
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x += PixelsPerStep)
            {
                BlendRun(x, y, ulong.MaxValue, Math.Min(PixelsPerStep, area.Right - x), blend);
            }
        }
    }

    /// <summary>Blends another bitmap with its top left corner at (x, y).</summary>
    public void Draw(Bitmap source, int x, int y, Blend blend = Blend.Opaque) => Draw(source, x, y, blend, Bounds);

    /// <summary>Blends another bitmap with its top left corner at (x, y), changing nothing outside the clip.</summary>
    public void Draw(Bitmap source, int x, int y, Blend blend, Rect clip)
    {
        Rect area = new Rect(x, y, source.Width, source.Height).Intersect(clip).Intersect(Bounds);
        if (blend == Blend.Opaque && area == Bounds && source.Bounds == Bounds)
        {
            CopyFrom(source);
            return;
        }

        for (int row = area.Y; row < area.Bottom; row++)
        {
            for (int column = area.X; column < area.Right; column += PixelsPerStep)
            {
                ulong pixels = source.PixelsFrom(column - x, row - y);
                BlendRun(column, row, pixels, Math.Min(PixelsPerStep, area.Right - column), blend);
            }
        }
    }

    private Span<byte> WordAt(int x, int y) => _bytes.AsSpan(y * Stride + (x >> 3), sizeof(ulong));

    private ulong PixelsFrom(int x, int y) => BinaryPrimitives.ReadUInt64BigEndian(WordAt(x, y)) << (x & 7);

    /// <summary>Blends the highest <paramref name="count"/> bits of <paramref name="pixels"/> from (x, y) on.</summary>
    private void BlendRun(int x, int y, ulong pixels, int count, Blend blend)
    {
        Span<byte> word = WordAt(x, y);
        ulong mask = ~(ulong.MaxValue >> count) >> (x & 7);
        ulong lit = (pixels >> (x & 7)) & mask;
        ulong under = BinaryPrimitives.ReadUInt64BigEndian(word);
        ulong blended = blend switch
        {
            Blend.Opaque => (under & ~mask) | lit,
            Blend.Or => under | lit,
            Blend.Xor => under ^ lit,
            _ => under & ~lit,
        };
        BinaryPrimitives.WriteUInt64BigEndian(word, blended);
    }
}
