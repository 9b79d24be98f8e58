namespace Oledd.Layers.Items;

/// <summary>
/// Something that a layer shows. Each definition in layer.schema.json has a subclass of its name, with a static
/// <c>Read(Fields, ItemContext)</c>. Measuring and drawing allocate nothing after the first time.
/// </summary>
internal abstract record Item
{
    public required Placement Place { get; init; }

    /// <summary>Null takes that of the row or column around the item, and in the end <see cref="Blend.Or"/>.</summary>
    public Blend? Blend { get; init; }

    /// <summary>Null takes that of the row or column around the item, and in the end the full level.</summary>
    public int? Ink { get; init; }

    /// <summary>Where it stands in its layer, for warnings.</summary>
    public string Path { get; init; } = "";

    /// <summary>The live values that the item itself shows.</summary>
    public virtual IEnumerable<ValueName> ValueNames => [];

    /// <summary>The items directly inside this one.</summary>
    public virtual IEnumerable<Item> Children => [];

    /// <summary>Whether its conditions hold. An item that is not shown takes no room.</summary>
    public bool IsShown(DrawContext context) => Condition.Allow(Place.When, Place.Unless, context);

    /// <summary>Whether conditions and repeats leave anything of these items but empty rows and columns.</summary>
    public static bool AnyShows(ReadOnlySpan<Item> items, DrawContext context)
    {
        string? outer = context.Entry;
        bool shows = false;
        for (int index = 0; index < items.Length && !shows; index++)
        {
            Item item = items[index];
            foreach (string? entry in context.EntriesOf(item.Place.Repeat))
            {
                context.Entry = entry;
                shows = shows || (item.IsShown(context) && (item is not StackItem stack || stack.HasContent(context)));
            }

            context.Entry = outer;
        }

        return shows;
    }

    /// <summary>The size that the item would like, given the room that there is.</summary>
    public virtual Extent Measure(int width, int height, DrawContext context) => default;

    public void Draw(Canvas canvas, Rect box, DrawContext context)
    {
        canvas = canvas.Within(box) with { Blend = Blend ?? canvas.Blend, Ink = Ink ?? canvas.Ink };
        if (canvas.Clip.IsEmpty || context.IsOutOfTime())
        {
            return;
        }

        canvas = context.DimBackgrounds.KeepLegible(this, canvas);
        if (canvas.Blend == Graphics.Blend.Opaque)
        {
            canvas.Target.Fill(canvas.Clip, Graphics.Blend.Erase);
            canvas = canvas with { Blend = Graphics.Blend.Or };
        }

        Paint(canvas, box, context);
    }

    /// <summary>Where a number lies between two others, as a whole number from 0 to <paramref name="steps"/>.</summary>
    public static int Position(double number, double min, double max, int steps)
    {
        double share = (number - min) / (max - min);
        return share > 0 ? (int)(Math.Min(share, 1) * steps + 0.5) : 0;
    }

    protected abstract void Paint(Canvas canvas, Rect box, DrawContext context);
}

/// <summary>The size that an item would like. Null means as much as is left.</summary>
internal readonly record struct Extent(int? Width, int? Height);
