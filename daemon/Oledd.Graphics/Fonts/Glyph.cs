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
