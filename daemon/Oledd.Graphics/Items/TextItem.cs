using Oledd.Graphics.Fonts;
using Oledd.Graphics.Templates;
using Oledd.Graphics.Text;

namespace Oledd.Graphics.Items;

/// <param name="Fonts">The first one that the text fits in is used, or else the last.</param>
public sealed record TextItem(Template Text, Font[] Fonts) : Item
{
    public const int DefaultSpeed = 25;

    public Overflow Overflow { get; init; }

    public bool Inverse { get; init; }

    public int Scale { get; init; } = 1;

    /// <summary>A marquee's pixels a second.</summary>
    public int Speed { get; init; } = DefaultSpeed;

    /// <summary>Whether to keep clear of the box's edges and of colour boundaries, as far as the text allows.</summary>
    public bool Roomy { get; init; }

    /// <summary>The rows that a text takes when it is wrapped to a width.</summary>
    public static int HeightOf(string text, Font font, int width)
    {
        var box = new Rect(0, 0, width, int.MaxValue);
        var block = TextBlock.Best(Printable.From(text, []), [font], scale: 1, box, Overflow.Wrap);
        return block.HeightOf(block.LineCount);
    }

    internal override Extent Measure(int width, int height, DrawContext context)
    {
        TextBlock block = LayOut(context.TextOf(Text), new Rect(0, 0, width, height));
        return new Extent(Math.Min(block.Width, width), block.HeightOf(Math.Min(block.LineCount, block.Capacity)));
    }

    private protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        ReadOnlySpan<int> text = context.TextOf(Text);
        TextBlock block = Roomy ? LayOutRoomy(text, box) : LayOut(text, box);
        int shown = Overflow == Overflow.Clip ? block.LineCount : Math.Min(block.LineCount, block.Capacity);
        Rect area = Place.Aligned(block.Box, Math.Min(block.Width, block.Box.Width), block.HeightOf(shown));
        if (block.LinesInBands > 0)
        {
            area = area with { Y = area.Y - (area.Y - block.Box.Y) % Glass.Band };
        }

        if (Inverse)
        {
            canvas.Fill(Background(box, area));
            canvas = canvas.Inverted;
        }

        Lines lines = block.Lines;
        int skipped = Overflow == Overflow.Paginate && shown < block.LineCount ? LinesTurned(block, text, context) : 0;
        for (int line = -skipped; line < shown && lines.MoveNext(); line++)
        {
            Rect row = block.Box with { Y = area.Y + block.TopOf(line), Height = block.Pen.LineHeight };
            if (line >= 0 && !row.Intersect(canvas.Clip).IsEmpty)
            {
                bool isCut = line == shown - 1 && lines.HasMore && Overflow is Overflow.Wrap or Overflow.Ellipsis;
                PaintLine(canvas, isCut ? lines.Whole : lines.Current, block.Pen, row, isCut, context);
            }
        }
    }

    private TextBlock LayOut(ReadOnlySpan<int> text, Rect box) => TextBlock.Best(text, Fonts, Scale, box, Overflow);

    private TextBlock LayOutRoomy(ReadOnlySpan<int> text, Rect box)
    {
        TextBlock tight = LayOut(text, box);
        int lineHeight = tight.Pen.LineHeight;
        int rows = lineHeight == Glass.Band ? 0 : Math.Clamp((box.Height - lineHeight) / 2, 0, Glass.Margin);
        TextBlock roomy = LayOut(text, box.Inset(Glass.Margin, rows));
        bool losesText = !roomy.Fits && Overflow != Overflow.Paginate;
        bool needsMargins = tight.Fits && (losesText || (roomy.BreaksWord && !tight.BreaksWord));
        return needsMargins ? tight : roomy.SpreadOverBands();
    }

    /// <summary>Text that is placed but not sized would otherwise light all up to the layer's far edges.</summary>
    private Rect Background(Rect box, Rect text)
    {
        if (Place is { X: null, Y: null })
        {
            return box;
        }

        Rect across = Place.Width is null ? text : box;
        Rect down = Place.Height is null ? text : box;
        return new Rect(across.X, down.Y, across.Width, down.Height);
    }

    private static int LinesTurned(TextBlock block, ReadOnlySpan<int> text, DrawContext context)
    {
        long dwell = TimeSpan.TicksPerSecond * (1 + block.Capacity);
        long age = context.AgeOf(Wording(text)).Ticks;
        context.RedrawIn(TimeSpan.FromTicks(dwell - age % dwell));
        int pages = (block.LineCount + block.Capacity - 1) / block.Capacity;
        return (int)(age / dwell % pages) * block.Capacity;
    }

    /// <param name="isCut">Whether an ellipsis must stand for lines that follow.</param>
    private void PaintLine(Canvas canvas, ReadOnlySpan<int> line, Pen pen, Rect row, bool isCut, DrawContext context)
    {
        int width = pen.Width(line);
        if (Overflow == Overflow.Marquee && width > row.Width)
        {
            int lap = width + 3 * pen.Width(' ');
            (int offset, TimeSpan untilNextStep) = Marquee.At(context.AgeOf(Wording(line)), lap, Speed);
            context.RedrawIn(untilNextStep);
            pen.Draw(canvas.Within(row), line, row.X - offset, row.Y);
            pen.Draw(canvas.Within(row), line, row.X - offset + lap, row.Y);
            return;
        }

        ReadOnlySpan<int> ellipsis = [];
        if (isCut || (Overflow == Overflow.Ellipsis && width > row.Width))
        {
            ellipsis = pen.Ellipsis;
            line = line[..pen.CountFitting(line, row.Width - pen.Width(ellipsis))].TrimEnd(' ');
            width = pen.Width(line);
        }

        int x = Place.Aligned(row, width + pen.Width(ellipsis), row.Height).X;
        pen.Draw(canvas, line, x, row.Y);
        pen.Draw(canvas, ellipsis, x + width, row.Y);
    }

    /// <summary>Moving text starts afresh when its words change, but not when a number in it does.</summary>
    private static int Wording(ReadOnlySpan<int> text)
    {
        var hash = new HashCode();
        foreach (int codePoint in text)
        {
            if (codePoint > '9')
            {
                hash.Add(codePoint);
            }
        }

        return hash.ToHashCode();
    }
}
