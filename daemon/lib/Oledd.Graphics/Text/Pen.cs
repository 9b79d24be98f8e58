using Oledd.Graphics.Fonts;
using Oledd.Graphics.Fonts.Native;

namespace Oledd.Graphics.Text;

/// <summary>
/// Measures and draws the lines of one text in one font. All measures are scaled, and take in all the ink, whatever
/// the font's own metrics say.
/// </summary>
public readonly ref struct Pen
{
    private static readonly int[] EllipsisGlyph = ['…'];
    private static readonly int[] ThreeDots = ['.', '.', '.'];

    private readonly Font _font;
    private readonly ReadOnlySpan<int> _text;
    private readonly int _scale;
    private readonly int _ascent;
    private readonly bool _isBidirectional;

    // Most texts are a row of the font's own cells, and need no typesetter.
    private readonly bool _isPlain;

    /// <summary>Lines are as tall as the tallest face and glyph that the text needs, fallbacks included.</summary>
    public Pen(Font font, int scale, ReadOnlySpan<int> text)
    {
        Face own = font.Face;
        (int ascent, int descent) = (own.Ascent, own.Descent);
        _isBidirectional = Bidi.IsNeededBy(text) && FriBidi.IsInstalled.Value;
        _isPlain = own.KeepsToCells && !_isBidirectional && font.ForPunctuation == font;
        foreach (int codePoint in text)
        {
            if (Printable.IsInvisible(codePoint))
            {
                _isPlain &= codePoint == '\n';
            }
            else if (!own.KeepsToCells || !own.Has(codePoint) || Accents.IsMark(codePoint))
            {
                _isPlain = false;
                Face face = font.FaceOf(codePoint);
                (ascent, descent) = (Math.Max(ascent, face.Ascent), Math.Max(descent, face.Descent));
                if (face.GlyphAt(face.IndexOf(codePoint)).Box is { ByteCount: > 0 } box)
                {
                    (ascent, descent) = (Math.Max(ascent, box.Ascent), Math.Max(descent, box.Descent));
                }
            }
        }

        _font = font;
        _text = text;
        _scale = scale;
        _ascent = ascent * scale;
        LineHeight = (ascent + descent) * scale;
    }

    public int LineHeight { get; }

    /// <summary>Whether the text has made its lines taller than the font's own.</summary>
    public bool IsEnlarged => LineHeight > (_font.Face.Ascent + _font.Face.Descent) * _scale;

    public ReadOnlySpan<int> Ellipsis => _font.ForPunctuation.Has('…') ? EllipsisGlyph : ThreeDots;

    /// <summary>Whether a part of the text is in a paragraph that starts at the right.</summary>
    public bool IsRightToLeft(ReadOnlySpan<int> line) =>
        DirectionsOf(line, out int start)?.IsRightToLeftAt(start) == true;

    /// <param name="line">A part of the text, an ellipsis or spaces.</param>
    public int Width(ReadOnlySpan<int> line)
    {
        if (!_isPlain)
        {
            (int left, int right) = Extent(Set(line));
            return (right - left) * _scale;
        }

        int width = 0;
        foreach (int codePoint in line)
        {
            width += Cell(codePoint).Box.Advance;
        }

        return width * _scale;
    }

    /// <summary>How many characters from the start of a line fit a width.</summary>
    public int CountFitting(ReadOnlySpan<int> line, int width)
    {
        int count = 0;
        if (_isPlain)
        {
            while (count < line.Length && (width -= Cell(line[count]).Box.Advance * _scale) >= 0)
            {
                count++;
            }

            return count;
        }

        // Shaped widths do not add up, so whole beginnings are measured: in growing steps, and then in shrinking ones.
        int step = 16;
        for (; count + step <= line.Length && Width(line[..(count + step)]) <= width; step *= 2)
        {
            count += step;
        }

        while ((step /= 2) > 0)
        {
            count += count + step <= line.Length && Width(line[..(count + step)]) <= width ? step : 0;
        }

        return count;
    }

    public void Draw(Canvas canvas, ReadOnlySpan<int> line, int x, int top)
    {
        int baseline = top + _ascent;
        if (_isPlain)
        {
            foreach (int codePoint in line)
            {
                Glyph glyph = Cell(codePoint);
                glyph.Draw(canvas, x, baseline, _scale);
                x += glyph.Box.Advance * _scale;
            }

            return;
        }

        ReadOnlySpan<SetGlyph> glyphs = Set(line);
        x -= Extent(glyphs).Left * _scale;
        foreach (SetGlyph glyph in glyphs)
        {
            Effort.Spend(Effort.ToDraw);
            glyph.Face.GlyphAt(glyph.Index, smooth: canvas.Target.Format.HasLevels)
                .Draw(canvas, x + glyph.X * _scale, baseline - glyph.Y * _scale, _scale);
            x += glyph.Advance * _scale;
        }
    }

    /// <summary>From where to where the advances and the ink reach, unscaled and seen from the pen's start.</summary>
    private static (int Left, int Right) Extent(ReadOnlySpan<SetGlyph> glyphs)
    {
        (int left, int right, int x) = (0, 0, 0);
        foreach (SetGlyph glyph in glyphs)
        {
            if (glyph.Face.GlyphAt(glyph.Index).Box is { ByteCount: > 0 } box)
            {
                left = Math.Min(left, x + glyph.X + box.Left);
                right = Math.Max(right, x + glyph.X + box.Left + box.Width);
            }

            x += glyph.Advance;
        }

        return (left, Math.Max(right, x));
    }

    private Glyph Cell(int codePoint) => _font.Face.GlyphAt(_font.Face.IndexOf(codePoint));

    private ReadOnlySpan<SetGlyph> Set(ReadOnlySpan<int> line)
    {
        Bidi? directions = DirectionsOf(line, out int start);
        return Typesetter.Set(_text.Overlaps(line) ? _font : _font.ForPunctuation, line, directions, start);
    }

    private Bidi? DirectionsOf(ReadOnlySpan<int> line, out int start)
    {
        start = 0;
        return _isBidirectional && _text.Overlaps(line, out start) ? Bidi.Of(_text) : null;
    }
}
