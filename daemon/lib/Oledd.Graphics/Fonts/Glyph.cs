namespace Oledd.Graphics.Fonts;

/// <summary>One glyph's picture.</summary>
/// <param name="rows">In the <c>gray4</c> format if it is smooth, and otherwise in <c>mono</c>.</param>
internal readonly ref struct Glyph(GlyphBox box, ReadOnlySpan<byte> rows, bool isSmooth = false)
{
    private readonly ReadOnlySpan<byte> _rows = rows;

    public GlyphBox Box { get; } = box;

    public bool HasInk => _rows.ContainsAnyExcept((byte)0);

    public void Draw(Canvas canvas, int x, int baseline, int scale)
    {
        var area = new Rect(x + Box.Left * scale, baseline - Box.Ascent * scale, Box.Width * scale, Box.Height * scale);
        if (isSmooth)
        {
            canvas.DrawCoverage(_rows, area, scale);
        }
        else
        {
            canvas.Draw(_rows, area, scale);
        }
    }
}

/// <summary>A <see cref="Fonts.Glyph"/> that owns its rows, and so can be kept.</summary>
internal readonly record struct Rendering(GlyphBox Box, byte[] Rows, bool IsSmooth = false)
{
    // A record prints its public properties, which it cannot do with a ref struct.
    internal Glyph Glyph => new(Box, Rows, IsSmooth);

    /// <summary>What stands for a missing character.</summary>
    public static Rendering HollowBox(int advance, int height)
    {
        var picture = new Bitmap(Math.Max(4, advance) - 1, Math.Max(3, height));
        new Canvas(picture, picture.Bounds).Outline(picture.Bounds);
        var box = GlyphBox.Checked(picture.Width, picture.Height, 0, picture.Height, picture.Width + 1);
        return new Rendering(box, picture.Data.ToArray());
    }
}

/// <summary>A glyph in a line. It lies X to the right of the pen and Y above it. The pen then advances.</summary>
internal readonly record struct SetGlyph(Face Face, int Index, int Advance, int X = 0, int Y = 0)
{
    /// <summary>False for a mark that shaping has put over its letter.</summary>
    public bool TakesRoom { get; init; }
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

    public int Descent => Height - Ascent;

    /// <summary>Null if a measure is out of range.</summary>
    public static GlyphBox? Of(int width, int height, int left, int ascent, int advance)
    {
        bool valid = width is >= 0 and <= Largest && height is >= 0 and <= Largest && advance is >= 0 and <= Largest
            && left is >= -Largest and <= Largest && ascent is >= -Largest and <= Largest;
        return valid ? new GlyphBox((byte)width, (byte)height, (sbyte)left, (sbyte)ascent, (byte)advance) : null;
    }

    /// <summary>Takes the measures that a font file states.</summary>
    public static GlyphBox Checked(int width, int height, int left, int ascent, int advance) =>
        Of(width, height, left, ascent, advance)
            ?? throw new FontException($"a glyph's measures are negative or over {Largest} pixels");
}
