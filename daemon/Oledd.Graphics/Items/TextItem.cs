using Oledd.Graphics.Fonts;
using Oledd.Graphics.Templates;
using Oledd.Graphics.Text;

namespace Oledd.Graphics.Items;

/// <param name="Fonts">The first one that the text fits in is used, or else the last.</param>
public sealed record TextItem(Template Text, IReadOnlyList<Font> Fonts) : Item
{
    public const int DefaultSpeed = 25;

    // What the pixel shift needs on each side.
    private const int Margin = 2;

    // Yellow and blue glass changes colour at a multiple of this.
    private const int Band = 16;

    public Overflow Overflow { get; init; }

    public bool Inverse { get; init; }

    public int Scale { get; init; } = 1;

    /// <summary>A marquee's pixels a second.</summary>
    public int Speed { get; init; } = DefaultSpeed;

    /// <summary>Whether to keep clear of the box's edges and of colour boundaries, as far as the text allows.</summary>
    public bool Roomy { get; init; }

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
        if (block.Pitch != block.Pen.LineHeight)
        {
            area = area with { Y = area.Y - (area.Y - block.Box.Y) % Band };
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
            if (line >= 0)
            {
                Rect row = block.Box with { Y = area.Y + line * block.Pitch, Height = block.Pen.LineHeight };
                PaintLine(canvas, lines.Current, block.Pen, row, line == shown - 1 && lines.HasMore, context);
            }
        }
    }

    private TextBlock LayOut(ReadOnlySpan<int> text, Rect box)
    {
        TextBlock best = default;
        for (int index = 0; index < Fonts.Count; index++)
        {
            var pen = new Pen(Fonts[index], Scale, text);
            var block = new TextBlock(text, pen, box, Overflow, pen.LineHeight);
            if (block.Fits && !block.BreaksWord)
            {
                return block;
            }

            best = index > 0 && best.Fits ? best : block;
        }

        return best;
    }

    private TextBlock LayOutRoomy(ReadOnlySpan<int> text, Rect box)
    {
        TextBlock tight = LayOut(text, box);
        int rows = Math.Clamp((box.Height - tight.Pen.LineHeight) / 2, 0, Margin);
        TextBlock roomy = LayOut(text, box.Inset(Margin, rows));
        if (tight.Fits && (!roomy.Fits || (roomy.BreaksWord && !tight.BreaksWord)))
        {
            return tight;
        }

        bool oneToABand = roomy.LineCount > 1 && roomy.Pen.LineHeight <= Band - 2 * Margin
            && roomy.LineCount * Band <= box.Height;
        return oneToABand ? new TextBlock(text, roomy.Pen, roomy.Box, Overflow, Band) : roomy;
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

    private void PaintLine(Canvas canvas, ReadOnlySpan<int> line, Pen pen, Rect row, bool hidesMore, DrawContext context)
    {
        if (row.Intersect(canvas.Clip).IsEmpty)
        {
            return;
        }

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
        if (Overflow is Overflow.Wrap or Overflow.Ellipsis && (hidesMore || width > row.Width))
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
