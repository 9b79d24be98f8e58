using Oledd.Graphics.Items;

namespace Oledd.Layers.Reading;

/// <summary>Reads where an item goes. The parent is the row or column around it, if there is one.</summary>
internal static class PlacementReader
{
    public static Placement Read(Fields fields, ItemType? parent)
    {
        var place = new Placement
        {
            X = fields.Offset("x"),
            Y = fields.Offset("y"),
            Width = fields.Size("width"),
            Height = fields.Size("height"),
            Grow = fields.Whole("grow", 1, 100),
            Align = fields.Choice<Align>("align") ?? Align.Left,
            Valign = fields.Choice<Valign>("valign") ?? (parent == ItemType.Row ? Valign.Middle : Valign.Top),
            When = ReadSizeRange(fields, "when"),
            Unless = ReadSizeRange(fields, "unless"),
        };

        if (parent is not null && place is not { X: null, Y: null })
        {
            string name = place.X is null ? "y" : "x";
            fields.Report(fields.Error(name, "is set by the row or column; use its gap and padding"));
        }

        if (parent is null && place.Grow is not null)
        {
            fields.Report(fields.Error("grow", "has a meaning only inside a row or column"));
        }

        return place;
    }

    /// <summary>A line runs to (x2, y2). Without them it is a rule: upright in a row, and level elsewhere.</summary>
    public static LineItem ReadLine(Fields fields, Placement place, ItemType? parent)
    {
        var line = new LineItem(Dotted: fields.Flag("dotted") ?? false);
        (int? x2, int? y2) = (fields.Offset("x2"), fields.Offset("y2"));
        if (x2 is null && y2 is null)
        {
            bool upright = place.Width is null && place.Grow is null && (parent == ItemType.Row || place.Height > 1);
            return line with { Place = upright ? place with { Width = 1 } : place with { Height = place.Height ?? 1 } };
        }

        if (parent is not null || place is not { Width: null, Height: null })
        {
            throw fields.Error(x2 is null ? "y2" : "x2", "cannot go with a width or height, or inside a row or column");
        }

        (int x, int y) = (place.X ?? 0, place.Y ?? 0);
        (int right, int down) = ((x2 ?? x) - x, (y2 ?? y) - y);
        return line with
        {
            Rising = right * down < 0,
            Place = place with
            {
                X = Math.Min(x, x + right),
                Y = Math.Min(y, y + down),
                Width = Math.Abs(right) + 1,
                Height = Math.Abs(down) + 1,
            },
        };
    }

    private static SizeRange? ReadSizeRange(Fields item, string name)
    {
        if (item.Raw(name) is null)
        {
            return null;
        }

        Fields fields = item.Nested(name);
        var range = new SizeRange(
            fields.Size("min-width"), fields.Size("max-width"), fields.Size("min-height"), fields.Size("max-height"));
        fields.RejectUnknown();
        return range;
    }
}
