using System.Runtime.InteropServices;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Fonts.Native;

namespace Oledd.Graphics.Text;

/// <summary>
/// Turns a line into glyphs from left to right. It cuts the line into runs of one direction, face and script, and
/// shapes those whose face can. Each thread has its own, and uses its memory again.
/// </summary>
internal sealed class Typesetter
{
    // Shaping can't be stopped, and keeps other threads from the font. So it is done in pieces of about this length.
    private const int LongRun = 64;

    [ThreadStatic]
    private static Typesetter? _ofThread;

    private readonly List<SetGlyph> _glyphs = [];
    private readonly List<int> _order = [];
    private readonly List<(Face Face, int Script)> _styles = [];

    /// <summary>The result is valid until this thread sets another line.</summary>
    /// <param name="bidi">Null if everything runs from left to right.</param>
    /// <param name="start">Where the line is in the text of <paramref name="bidi"/>.</param>
    public static ReadOnlySpan<SetGlyph> Set(Font font, ReadOnlySpan<int> line, Bidi? bidi, int start) =>
        line.IsEmpty ? [] : (_ofThread ??= new Typesetter()).SetLine(font, line, bidi, start);

    private static bool CanShape(Face face) => face is ScalableFace { File.CanShape: true };

    /// <summary>A long run ends after a space or, if none comes, before any character but a mark.</summary>
    private static bool EndsBefore(ReadOnlySpan<int> line, int index, int runLength) =>
        runLength >= LongRun && (line[index - 1] == ' ' || runLength >= 2 * LongRun) && !Accents.IsMark(line[index]);

    private Span<SetGlyph> SetLine(Font font, ReadOnlySpan<int> line, Bidi? bidi, int start)
    {
        Effort.Spend(line.Length);
        ChooseStyles(font, line);
        Span<int> order = CollectionsMarshal.AsSpan(_order);
        ReadOnlySpan<sbyte> levels = bidi is null ? [] : bidi.Reorder(start, order);
        ReadOnlySpan<int> forms = bidi is null ? line : bidi.Forms.Slice(start, line.Length);
        _glyphs.Clear();
        while (!order.IsEmpty)
        {
            int leftmost = order[0];
            bool isRightToLeft = !levels.IsEmpty && levels[leftmost] % 2 == 1;
            int length = 1;
            while (length < order.Length
                && order[length] == leftmost + (isRightToLeft ? -length : length)
                && _styles[order[length]] == _styles[leftmost]
                && (levels.IsEmpty || levels[order[length]] == levels[leftmost])
                && !EndsBefore(line, Math.Max(order[length - 1], order[length]), length))
            {
                length++;
            }

            int first = Math.Min(leftmost, order[length - 1]);
            Range run = first..(first + length);
            if (_styles[first].Face is ScalableFace { File.CanShape: true } face)
            {
                face.File.Shape(face, line, run, isRightToLeft, _glyphs);
            }
            else
            {
                AddUnshaped(font, _styles[first].Face, line[run], forms[run], isRightToLeft);
            }

            order = order[length..];
        }

        return CollectionsMarshal.AsSpan(_glyphs);
    }

    private void ChooseStyles(Font font, ReadOnlySpan<int> line)
    {
        _styles.Clear();
        _order.Clear();
        (Face face, int script) = (font.Face, 0);
        foreach (int codePoint in line)
        {
            // A mark stays in the run of its letter, unless that is shaped by a face which lacks it.
            bool staysInRun = Printable.IsInvisible(codePoint)
                || (Accents.IsMark(codePoint) && (!CanShape(face) || face.Has(codePoint)));
            if (!staysInRun)
            {
                face = font.FaceOf(codePoint);
                int own = CanShape(face) ? HarfBuzz.ScriptOf(codePoint) : 0;
                script = own == 0 ? script : own;
            }

            _order.Add(_order.Count);
            _styles.Add((face, script));
        }
    }

    /// <summary>In either direction, a letter is followed by its marks.</summary>
    private void AddUnshaped(Font font, Face face, ReadOnlySpan<int> run, ReadOnlySpan<int> forms, bool isRightToLeft)
    {
        for (int step = 0; step < run.Length; step++)
        {
            int at = isRightToLeft ? run.Length - 1 - step : step;
            if (at > 0 && Accents.IsMark(run[at]))
            {
                continue;
            }

            bool isInLigature = forms[at..] is [FriBidi.Filler, int ligature, ..] && face.Has(ligature);
            int advance = 0;
            if (Accents.IsMark(run[at]))
            {
                AddMark(font, run[at], advance);
            }
            else if (!isInLigature && !Printable.IsInvisible(run[at]))
            {
                int index = face.IndexOf(forms[at] != FriBidi.Filler && face.Has(forms[at]) ? forms[at] : run[at]);
                advance = face.GlyphAt(index).Box.Advance;
                _glyphs.Add(new SetGlyph(face, index, advance));
            }

            for (int next = at + 1; next < run.Length && Accents.IsMark(run[next]); next++)
            {
                AddMark(font, run[next], advance);
            }
        }
    }

    private void AddMark(Font font, int mark, int letterAdvance)
    {
        Face face = font.FaceOf(mark);
        if (face != font.Missing)
        {
            // Fonts give a mark either a cell of its own, or no advance and pixels to the left of the pen.
            int index = face.IndexOf(mark);
            GlyphBox box = face.GlyphAt(index).Box;
            bool hasCell = box.Advance > 0 || box.Left >= 0;
            _glyphs.Add(new SetGlyph(face, index, Advance: 0, X: hasCell ? -letterAdvance : 0));
        }
    }
}
