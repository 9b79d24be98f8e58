namespace Oledd.Graphics.Text;

/// <summary>A text laid out in one font and one box.</summary>
internal readonly ref struct TextBlock
{
    private readonly ReadOnlySpan<int> _text;
    private readonly int _breakWidth;

    /// <param name="pitch">Rows from one line's top to the next one's.</param>
    public TextBlock(ReadOnlySpan<int> text, Pen pen, Rect box, Overflow overflow, int pitch)
    {
        _text = text;
        _breakWidth = overflow is Overflow.Wrap or Overflow.Paginate ? box.Width : Text.Lines.Unbroken;
        (Pen, Box, Pitch) = (pen, box, pitch);
        Lines lines = Lines;
        while (lines.MoveNext())
        {
            LineCount++;
            Width = Math.Max(Width, pen.Width(lines.Current));
        }

        BreaksWord = lines.BrokeWord;
    }

    public Pen Pen { get; }

    public Rect Box { get; }

    public int Pitch { get; }

    public int LineCount { get; }

    /// <summary>The width of the widest line.</summary>
    public int Width { get; }

    public bool BreaksWord { get; }

    public Lines Lines => new(_text, Pen, _breakWidth);

    /// <summary>The whole lines that the box has room for. One is shown in any case.</summary>
    public int Capacity => Math.Max(0, Box.Height - Pen.LineHeight) / Pitch + 1;

    public bool Fits => Width <= Box.Width && HeightOf(LineCount) <= Box.Height;

    public int HeightOf(int lineCount) => Math.Max(0, lineCount - 1) * Pitch + Pen.LineHeight;
}
