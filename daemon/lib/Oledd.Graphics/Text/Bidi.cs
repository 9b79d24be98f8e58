using Oledd.Graphics.Fonts.Native;

namespace Oledd.Graphics.Text;

/// <summary>
/// A text's directions by the Unicode bidirectional algorithm. They are resolved for whole paragraphs, and then each
/// line is put in order. A thread keeps those of its last text, so that measuring line after line is cheap.
/// </summary>
internal sealed class Bidi
{
    [ThreadStatic]
    private static Bidi? _last;

    private readonly int[] _text;
    private readonly int[] _types;
    private readonly int[] _directions;
    private readonly int[] _forms;
    private readonly sbyte[] _levels;
    private readonly sbyte[] _lineLevels;
    private readonly int[] _brackets;
    private readonly byte[] _joining;
    private int _length;

    private Bidi(int capacity)
    {
        (_text, _types, _directions) = (new int[capacity], new int[capacity], new int[capacity]);
        (_forms, _brackets, _joining) = (new int[capacity], new int[capacity], new byte[capacity]);
        (_levels, _lineLevels) = (new sbyte[capacity], new sbyte[capacity]);
    }

    /// <summary>The characters with brackets mirrored and Arabic joined, for fonts that cannot shape.</summary>
    public ReadOnlySpan<int> Forms => _forms;

    public static bool IsNeededBy(ReadOnlySpan<int> text)
    {
        foreach (int codePoint in text)
        {
            // The right-to-left blocks, and the mark, embedding, override and isolate of that direction.
            if (codePoint >= 0x590 && codePoint is <= 0x8FF or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFE)
                or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF) or 0x200F or 0x202B or 0x202E or 0x2067)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Valid until this thread asks about another text. FriBidi must be installed.</summary>
    public static Bidi Of(ReadOnlySpan<int> text)
    {
        if (_last is null || _last._text.Length < text.Length)
        {
            _last = new Bidi(2 * text.Length);
        }

        if (!text.SequenceEqual(_last._text.AsSpan(0, _last._length)))
        {
            _last.Resolve(text);
        }

        return _last;
    }

    /// <summary>The direction of the paragraph that a character is in.</summary>
    public bool IsRightToLeftAt(int index) => (_directions[index] & FriBidi.RightToLeft) != 0;

    /// <summary>Gives the level of each of a line's characters, which is odd from right to left.</summary>
    /// <param name="order">The indexes within the line. They are put in order from left to right.</param>
    public ReadOnlySpan<sbyte> Reorder(int start, Span<int> order)
    {
        Span<sbyte> levels = _lineLevels.AsSpan(0, order.Length);
        _levels.AsSpan(start, order.Length).CopyTo(levels);
        FriBidi.ReorderLine(0, _types.AsSpan(start), order.Length, 0, _directions[start], levels, text: 0, order);
        return levels;
    }

    private void Resolve(ReadOnlySpan<int> text)
    {
        text.CopyTo(_text);
        text.CopyTo(_forms);
        _length = text.Length;
        foreach (Range range in text.Split('\n'))
        {
            (int start, int length) = range.GetOffsetAndLength(text.Length);
            Span<int> types = _types.AsSpan(range);
            Span<sbyte> levels = _levels.AsSpan(range);
            int direction = FriBidi.Neutral;
            FriBidi.GetTypes(text[range], length, types);
            FriBidi.GetBrackets(text[range], length, types, _brackets);
            FriBidi.GetLevels(types, _brackets, length, ref direction, levels);
            _directions.AsSpan(range).Fill(direction);

            const int shaping = FriBidi.Mirroring | FriBidi.ArabicForms | FriBidi.ArabicLigatures;
            FriBidi.GetJoiningTypes(text[range], length, _joining);
            FriBidi.JoinArabic(types, length, levels, _joining);
            FriBidi.Shape(shaping, levels, length, _joining, _forms.AsSpan(start));
        }
    }
}
