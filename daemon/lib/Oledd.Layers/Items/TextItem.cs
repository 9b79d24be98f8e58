using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Reading;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Items;

/// <param name="Fonts">The first one that the text fits in is used, or else the last.</param>
internal sealed record TextItem(Template Text, Font[] Fonts) : Item
{
    private const int DefaultSpeed = 25;

    private static readonly int[] Space = [' '];

    public Overflow Overflow { get; init; }

    public bool Inverse { get; init; }

    public int Scale { get; init; } = 1;

    /// <summary>A marquee's pixels a second.</summary>
    public int Speed { get; init; } = DefaultSpeed;

    /// <summary>Whether to keep clear of the box's edges and of colour boundaries, as far as the text allows.</summary>
    public bool UsesSafeArea { get; init; }

    public override IEnumerable<ValueName> ValueNames => Text.Names;

    private bool IsAlignGiven { get; init; }

    /// <summary>Whether lines that run from right to left keep to the right.</summary>
    private bool FollowsDirection => !IsAlignGiven && Place.Align == Align.Left;

    public static TextItem Read(Fields fields, ItemContext context)
    {
        Font[] fonts = fields.Fonts(context)
            ?? context.InheritedFonts
            ?? [context.FontLibrary.BuiltIn(FontLibrary.DefaultName)];
        bool isUnplaced = context.Place is { X: null, Y: null, Width: null, Height: null };
        return new TextItem(fields.TextOrTemplate(context.Budget, layouts: fonts.Length), fonts)
        {
            Overflow = fields.Choice<Overflow>("overflow") ?? Overflow.Wrap,
            Inverse = fields.Flag("inverse") ?? false,
            Scale = fields.Scale(),
            Speed = fields.Whole("speed", 1, 500) ?? DefaultSpeed,
            IsAlignGiven = fields.Raw("align") is not null,
            UsesSafeArea = isUnplaced && context.Parent == Container.Layer,
            Place = context.Place,
        };
    }

    public override Extent Measure(int width, int height, DrawContext context)
    {
        TextBlock block = LayOut(context.TextOf(Text, Fonts), new Rect(0, 0, width, height));
        return new Extent(Math.Min(block.Width, width), block.HeightOf(Math.Min(block.LineCount, block.Capacity)));
    }

    /// <summary>Whether its lines are taller than its font's own, as those of a fallback may be.</summary>
    public bool IsEnlarged(DrawContext context) => new Pen(Fonts[^1], Scale, context.TextOf(Text, Fonts)).IsEnlarged;

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        ReadOnlySpan<int> text = context.TextOf(Text, Fonts);
        TextBlock block = UsesSafeArea ? LayOutInSafeArea(text, box) : LayOut(text, box);
        int shown = Overflow == Overflow.Clip ? block.LineCount : Math.Min(block.LineCount, block.Capacity);
        Rect area = Place.Aligned(block.Box, Math.Min(block.Width, block.Box.Width), block.HeightOf(shown));
        if (block.LinesInBands > 0)
        {
            area = area with { Y = area.Y - (area.Y - block.Box.Y) % SafeArea.Band };
        }

        if (Inverse)
        {
            canvas.Fill(Background(box, area));
            canvas = canvas.Inverted;
        }

        context.Texts?.Add(Describe(text, block, text.IsEmpty || area.Intersect(canvas.Clip) == area));

        // A text with a position and no width stays there, whichever way it runs.
        bool isPinned = Place is { Width: null } and not { X: null, Y: null };
        Rect across = isPinned && FollowsDirection && block.Fits ? area : block.Box;
        Lines lines = block.Lines;
        int skipped = Overflow == Overflow.Paginate && shown < block.LineCount ? LinesTurned(block, text, context) : 0;
        for (int line = -skipped; line < shown && lines.MoveNext(); line++)
        {
            Rect row = across with { Y = area.Y + block.TopOf(line), Height = block.Pen.LineHeight };
            if (line >= 0 && !row.Intersect(canvas.Clip).IsEmpty)
            {
                bool isCut = line == shown - 1 && lines.HasMore && Overflow is Overflow.Wrap or Overflow.Ellipsis;
                PaintLine(canvas, isCut ? lines.Whole : lines.Current, block.Pen, row, isCut, context);
            }
        }
    }

    private TextBlock LayOut(ReadOnlySpan<int> text, Rect box) => TextBlock.Best(text, Fonts, Scale, box, Overflow);

    private TextBlock LayOutInSafeArea(ReadOnlySpan<int> text, Rect box)
    {
        TextBlock full = LayOut(text, box);
        int lineHeight = full.Pen.LineHeight;
        int rows = lineHeight == SafeArea.Band ? 0 : Math.Clamp((box.Height - lineHeight) / 2, 0, SafeArea.Margin);
        TextBlock inset = LayOut(text, box.Inset(SafeArea.Margin, rows));
        bool losesText = !inset.Fits && Overflow != Overflow.Paginate;
        bool needsWholeBox = full.Fits && (losesText || (inset.BreaksWord && !full.BreaksWord));
        return needsWholeBox ? full : inset.SpreadOverBands();
    }

    /// <summary>What inverse text lights: its box, or only the text if it has a position and no size.</summary>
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

    private DrawnText Describe(ReadOnlySpan<int> text, TextBlock block, bool isInView)
    {
        int morePages = Math.Max(0, block.LineCount - 1) / block.Capacity;
        int excess = block.Width - block.Box.Width;
        TimeSpan endShowsAfter = Overflow switch
        {
            _ when !isInView => Moment.Never,
            Overflow.Paginate when excess <= 0 => morePages * DwellOf(block),
            Overflow.Marquee when excess > 0 && morePages == 0 => Marquee.Rest + TimeSpan.FromSeconds(excess) / Speed,
            _ => excess <= 0 && morePages == 0 ? TimeSpan.Zero : Moment.Never,
        };
        string whole = string.Concat(text.ToArray().Select(char.ConvertFromUtf32));
        return new DrawnText(whole, endShowsAfter, block.BreaksWord);
    }

    private static TimeSpan DwellOf(TextBlock block) => TimeSpan.FromSeconds(1 + block.Capacity);

    private static int LinesTurned(TextBlock block, ReadOnlySpan<int> text, DrawContext context)
    {
        long dwell = DwellOf(block).Ticks;
        long age = context.AgeOf(HashOfWords(text)).Ticks;
        context.RedrawIn(TimeSpan.FromTicks(dwell - age % dwell));
        int pages = (block.LineCount + block.Capacity - 1) / block.Capacity;
        return (int)(age / dwell % pages) * block.Capacity;
    }

    /// <param name="isCut">Whether an ellipsis must stand for lines that follow.</param>
    private void PaintLine(Canvas canvas, ReadOnlySpan<int> line, Pen pen, Rect row, bool isCut, DrawContext context)
    {
        int width = pen.Width(line);
        bool isRightToLeft = pen.IsRightToLeft(line);
        if (Overflow == Overflow.Marquee && width > row.Width)
        {
            int lap = width + 3 * pen.Width(Space);
            TimeSpan age = context.AgeOf(HashCode.Combine(HashOfWords(line), context.Subject));
            (int offset, TimeSpan untilNextStep) = Marquee.At(age, lap, Speed);
            context.RedrawIn(untilNextStep);
            int left = isRightToLeft ? row.Right - width + offset - lap : row.X - offset;
            pen.Draw(canvas.Within(row), line, left, row.Y);
            pen.Draw(canvas.Within(row), line, left + lap, row.Y);
            return;
        }

        ReadOnlySpan<int> ellipsis = [];
        if (isCut || (Overflow == Overflow.Ellipsis && width > row.Width))
        {
            ellipsis = pen.Ellipsis;
            line = line[..pen.CountFitting(line, row.Width - pen.Width(ellipsis))].TrimEnd(' ');
            width = pen.Width(line);
        }

        int whole = width + pen.Width(ellipsis);
        bool startsAtRight = isRightToLeft && (FollowsDirection || whole > row.Width);
        int x = startsAtRight ? row.Right - whole : Place.Aligned(row, whole, row.Height).X;
        pen.Draw(canvas, line, isRightToLeft ? x + whole - width : x, row.Y);
        pen.Draw(canvas, ellipsis, isRightToLeft ? x : x + width, row.Y);
    }

    /// <summary>Identifies moving text, which restarts when its words change, but not when a number does.</summary>
    private static int HashOfWords(ReadOnlySpan<int> text)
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

/// <param name="EndShowsAfter">How long paging or scrolling takes to its end. Never if that is cut off.</param>
internal sealed record DrawnText(string Text, TimeSpan EndShowsAfter, bool BreaksWord);

/// <summary>A line that rests at its start, scrolls until it has come round, and rests again.</summary>
internal static class Marquee
{
    public static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    /// <summary>How far the line has moved. That depends on the time alone, so a slow bus skips steps.</summary>
    /// <param name="lap">Pixels from the line's start to the start of its next copy.</param>
    /// <param name="speed">Pixels a second.</param>
    public static (int Offset, TimeSpan UntilNextStep) At(TimeSpan age, int lap, int speed)
    {
        long step = TimeSpan.TicksPerSecond / speed;
        long moving = age.Ticks % (Rest.Ticks + lap * step) - Rest.Ticks;
        long offset = Math.Max(0, moving / step);
        return ((int)offset, TimeSpan.FromTicks((offset + 1) * step - moving));
    }
}
