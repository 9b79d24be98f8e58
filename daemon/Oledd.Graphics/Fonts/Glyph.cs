namespace Oledd.Graphics.Fonts;

/// <summary>One character's picture. Without a face it is the box that stands for a missing character.</summary>
internal readonly ref struct Glyph(Face? face, GlyphBox box, ReadOnlySpan<byte> rows)
{
    public Face? Face { get; } = face;

    public GlyphBox Box { get; } = box;

    public ReadOnlySpan<byte> Rows { get; } = rows;

    public void Draw(Canvas canvas, int x, int baseline, int scale)
    {
        var area = new Rect(x + Box.Left * scale, baseline - Box.Ascent * scale, Box.Width * scale, Box.Height * scale);
        canvas.Draw(Rows, area, scale);
    }
}

/// <summary>Where a glyph's pixels lie, seen from the pen on the baseline, and how far the pen then moves.</summary>
internal readonly record struct GlyphBox(byte Width, byte Height, sbyte Left, sbyte Ascent, byte Advance)
{
    /// <summary>The bytes that the struct takes.</summary>
    public const int Size = 5;

    /// <summary>The greatest measure of a glyph or a line, in any direction.</summary>
    public const int Largest = sbyte.MaxValue;

    public int Stride => (Width + 7) / 8;

    public int ByteCount => Stride * Height;

    /// <summary>Takes the measures that a font file states.</summary>
    public static GlyphBox Checked(int width, int height, int left, int ascent, int advance)
    {
        bool valid = width is >= 0 and <= Largest && height is >= 0 and <= Largest && advance is >= 0 and <= Largest
            && left is >= -Largest and <= Largest && ascent is >= -Largest and <= Largest;
        return valid
            ? new GlyphBox((byte)width, (byte)height, (sbyte)left, (sbyte)ascent, (byte)advance)
            : throw new FontException($"a glyph's measures are negative or over {Largest} pixels");
    }
}
