using Oledd.Graphics.Fonts;

namespace Oledd.Graphics.Text;

/// <summary>Measures and draws the lines of one text in one font. All measures are scaled.</summary>
public readonly struct Pen
{
    private static readonly int[] EllipsisGlyph = ['…'];
    private static readonly int[] ThreeDots = ['.', '.', '.'];

    private readonly Font _font;
    private readonly int _scale;
    private readonly int _ascent;

    /// <summary>Lines are as tall as the tallest face that the text needs, fallbacks included.</summary>
    public Pen(Font font, int scale, ReadOnlySpan<int> text)
    {
        (int ascent, int descent) = (font.Face.Ascent, font.Face.Descent);
        foreach (int codePoint in text)
        {
            if (codePoint > '~' && font.Find(codePoint).Face is { } face)
            {
                (ascent, descent) = (Math.Max(ascent, face.Ascent), Math.Max(descent, face.Descent));
            }
        }

        _font = font;
        _scale = scale;
        _ascent = ascent * scale;
        LineHeight = (ascent + descent) * scale;
    }

    public int LineHeight { get; }

    public ReadOnlySpan<int> Ellipsis => _font.Face.TryFind('…', out _) ? EllipsisGlyph : ThreeDots;

    public int Width(int codePoint) => Accents.IsMark(codePoint) ? 0 : _font.Find(codePoint).Box.Advance * _scale;

    public int Width(ReadOnlySpan<int> line)
    {
        int width = 0;
        foreach (int codePoint in line)
        {
            width += Width(codePoint);
        }

        return width;
    }

    /// <summary>How many characters from the start of a line fit a width.</summary>
    public int CountFitting(ReadOnlySpan<int> line, int width)
    {
        int count = 0;
        while (count < line.Length && (width -= Width(line[count])) >= 0)
        {
            count++;
        }

        return count;
    }

    public void Draw(Canvas canvas, ReadOnlySpan<int> line, int x, int top)
    {
        int previous = x;
        foreach (int codePoint in line)
        {
            Glyph glyph = _font.Find(codePoint);
            if (!Accents.IsMark(codePoint))
            {
                glyph.Draw(canvas, x, top + _ascent, _scale);
                previous = x;
                x += glyph.Box.Advance * _scale;
            }
            else if (glyph.Face is not null)
            {
                // Fonts give a mark either a cell of its own, or no advance and pixels to the left of the pen.
                glyph.Draw(canvas, glyph.Box.Advance > 0 ? previous : x, top + _ascent, _scale);
            }
        }
    }
}
