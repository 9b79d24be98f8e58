using Oledd.Graphics.Fonts;

namespace Oledd.Graphics.Text;

/// <summary>A text laid out in one font and one box.</summary>
public readonly ref struct TextBlock
{
    private readonly ReadOnlySpan<int> _text;
    private readonly int _breakWidth;

    public TextBlock(ReadOnlySpan<int> text, Pen pen, Rect box, Overflow overflow)
    {
        _text = text;
        _breakWidth = overflow is Overflow.Wrap or Overflow.Paginate ? box.Width : Lines.Unbroken;
        Pen = pen;
        Box = box;
        Lines lines = Lines;
        while (lines.MoveNext())
        {
            LineCount++;
            Width = Math.Max(Width, pen.Width(lines.Current));
            if (LineCount > Capacity && overflow is not (Overflow.Paginate or Overflow.Clip))
            {
                break;
            }
        }

        BreaksWord = lines.BrokeWord;
    }

    public Pen Pen { get; }

    public Rect Box { get; }

    /// <summary>The number of lines. If those that do not fit are never shown, at most the capacity plus one.</summary>
    public int LineCount { get; }

    /// <summary>The width of the widest line.</summary>
    public int Width { get; }

    public bool BreaksWord { get; }

    /// <summary>How many lines, from the first on, have a <see cref="SafeArea.Band"/> to themselves.</summary>
    public int LinesInBands { get; init; }

    public Lines Lines => new(_text, Pen, _breakWidth);

    /// <summary>The whole lines that the box has room for. One is shown in any case.</summary>
    public int Capacity => Math.Max(1, Box.Height / Pen.LineHeight);

    public bool Fits => Width <= Box.Width && HeightOf(LineCount) <= Box.Height;

    /// <summary>
    /// In the first font that the text fits in with its words whole, or else with them broken, or else in the last.
    /// </summary>
    public static TextBlock Best(ReadOnlySpan<int> text, Font[] fonts, int scale, Rect box, Overflow overflow)
    {
        TextBlock best = default;
        for (int index = 0; index < fonts.Length; index++)
        {
            var block = new TextBlock(text, new Pen(fonts[index], scale, text), box, overflow);
            if (block.Fits && !block.BreaksWord)
            {
                return block;
            }

            best = index > 0 && best.Fits ? best : block;
        }

        return best;
    }

    /// <summary>The rows that a text takes when it is wrapped to a width.</summary>
    public static int HeightOf(string text, Font font, int width)
    {
        var box = new Rect(0, 0, width, int.MaxValue);
        TextBlock block = Best(Printable.From(text, []), [font], scale: 1, box, Overflow.Wrap);
        return block.HeightOf(block.LineCount);
    }

    /// <summary>Rows from the top of the first line to the top of another.</summary>
    public int TopOf(int line) =>
        Math.Min(line, LinesInBands) * SafeArea.Band + Math.Max(0, line - LinesInBands) * Pen.LineHeight;

    public int HeightOf(int lineCount) => TopOf(Math.Max(0, lineCount - 1)) + Pen.LineHeight;

    /// <summary>Keeps lines off the colour boundaries, if there is room: all of them, or at least the first.</summary>
    public TextBlock SpreadOverBands()
    {
        if (LineCount < 2 || Pen.LineHeight > SafeArea.Band - 2 * SafeArea.Margin || !Fits)
        {
            return this;
        }

        TextBlock all = this with { LinesInBands = LineCount };
        TextBlock first = this with { LinesInBands = 1 };
        if (all.Fits)
        {
            return all;
        }

        return first.Fits && Box.Height > 3 * SafeArea.Band ? first : this;
    }
}

/// <summary>What becomes of text that is too long for its box.</summary>
public enum Overflow
{
    /// <summary>Lines break between words, and an ellipsis stands for those that find no room.</summary>
    Wrap,

    /// <summary>Long lines end in an ellipsis.</summary>
    Ellipsis,

    /// <summary>Long lines scroll sideways.</summary>
    Marquee,

    /// <summary>The box cuts the text off.</summary>
    Clip,

    /// <summary>Lines break between words, and are shown a boxful at a time.</summary>
    Paginate,
}
