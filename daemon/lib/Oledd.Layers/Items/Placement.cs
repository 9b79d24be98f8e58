using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>Where an item wants to be. What is null is left to the layer, row or column around it.</summary>
internal readonly record struct Placement
{
    private static readonly Quota Repeats = new("repeats", LayerLimits.Repeats, BytesEach: 0);

    public int? X { get; init; }

    public int? Y { get; init; }

    public int? Width { get; init; }

    public int? Height { get; init; }

    /// <summary>The item's share of the room that is left in its row or column.</summary>
    public int? Grow { get; init; }

    public Align Align { get; init; }

    public Valign Valign { get; init; }

    public Condition? When { get; init; }

    public Condition? Unless { get; init; }

    /// <summary>The list for each of whose entries the item appears once.</summary>
    public ValueName? Repeat { get; init; }

    /// <summary>The live values that decide whether the item appears.</summary>
    public IEnumerable<ValueName> ValueNames =>
        (When?.ValueNames ?? []).Concat(Unless?.ValueNames ?? []).Concat(Repeat is { } list ? [list] : []);

    public static Placement Read(Fields fields, ItemContext context)
    {
        Container parent = context.Parent;
        var place = new Placement
        {
            X = fields.Offset("x"),
            Y = fields.Offset("y"),
            Width = fields.Size("width"),
            Height = fields.Size("height"),
            Grow = fields.Whole("grow", 1, 100),
            Align = fields.Choice<Align>("align") ?? Align.Left,
            Valign = fields.Choice<Valign>("valign") ?? (parent == Container.Row ? Valign.Middle : Valign.Top),
            When = Condition.Read(fields, "when", context.Budget),
            Unless = Condition.Read(fields, "unless", context.Budget),
            Repeat = fields.Repeat(),
        };

        if (parent != Container.Layer && place is not { X: null, Y: null })
        {
            string name = place.X is null ? "y" : "x";
            fields.Report(fields.Error(name, "is set by the row or column; use its gap and padding"));
        }

        if (parent == Container.Layer && place.Grow is not null)
        {
            fields.Report(fields.Error("grow", "has a meaning only inside a row or column"));
        }

        if (place.Repeat is not null)
        {
            context.Budget.Spend(Repeats, 1, fields, "repeat");
        }

        if (place.Repeat is not null && (parent == Container.Layer || context.IsRepeated))
        {
            fields.Report(fields.Error("repeat", context.IsRepeated
                ? "cannot go inside another repeat"
                : "needs a row or column around the item; to repeat the whole page, give it to the layer"));
        }

        return place;
    }

    /// <summary>The item's box in a layer. Without a size it reaches the layer's far edges.</summary>
    public Rect In(Rect layer)
    {
        (int x, int y) = (X ?? 0, Y ?? 0);
        return new Rect(layer.X + x, layer.Y + y, Width ?? layer.Width - x, Height ?? layer.Height - y);
    }

    /// <summary>Where content of a size goes in a box.</summary>
    public Rect Aligned(Rect box, int width, int height)
    {
        int x = box.X + (box.Width - width) * (int)Align / 2;
        int y = box.Y + (box.Height - height) * (int)Valign / 2;
        return new Rect(x, y, width, height);
    }
}

internal enum Align
{
    Left,
    Center,
    Right,
}

internal enum Valign
{
    Top,
    Middle,
    Bottom,
}
