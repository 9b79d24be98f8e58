using Oledd.Graphics;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>Where an item wants to be. What is null is left to the layer, row or column around it.</summary>
internal readonly record struct Placement
{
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

    public static Placement Read(Fields fields, Container parent)
    {
        var place = new Placement
        {
            X = fields.Offset("x"),
            Y = fields.Offset("y"),
            Width = fields.Size("width"),
            Height = fields.Size("height"),
            Grow = fields.Whole("grow", 1, 100),
            Align = fields.Choice<Align>("align") ?? Align.Left,
            Valign = fields.Choice<Valign>("valign") ?? (parent == Container.Row ? Valign.Middle : Valign.Top),
            When = Condition.Read(fields, "when"),
            Unless = Condition.Read(fields, "unless"),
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

/// <summary>A "when" or "unless": the sizes of layer in which it holds, so that one page suits many panels.</summary>
internal sealed record Condition(int? MinWidth, int? MaxWidth, int? MinHeight, int? MaxHeight)
{
    public static Condition? Read(Fields owner, string name)
    {
        if (owner.Raw(name) is null)
        {
            return null;
        }

        Fields fields = owner.Nested(name);
        var condition = new Condition(
            fields.Size("min-width"), fields.Size("max-width"), fields.Size("min-height"), fields.Size("max-height"));
        fields.RejectUnknown();
        return condition;
    }

    public bool Holds(DrawContext context)
    {
        (int width, int height) = (context.Layer.Width, context.Layer.Height);
        return !(width < MinWidth || width > MaxWidth || height < MinHeight || height > MaxHeight);
    }
}
