using System.Buffers;
using System.Text.Json;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Items;

namespace Oledd.Layers.Reading;

/// <summary>Reads the items of one layer: their nesting, their places, and what kind each is.</summary>
internal sealed class ItemReader(FontLibrary fonts)
{
    private readonly ItemBudget _budget = new();

    public ItemList ReadList(Fields layer)
    {
        Item[] items = ReadItems(layer, parent: null, depth: 0);
        if (items.Length == 0)
        {
            return ItemList.Empty;
        }

        // Writing the JSON anew drops a file's comments and trailing commas.
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            layer.Raw("items")!.Value.WriteTo(writer);
        }

        return new ItemList(items, json.WrittenSpan.ToArray(), _budget.Bytes);
    }

    private Item[] ReadItems(Fields owner, ItemType? parent, int depth) =>
        [.. (owner.Objects("items", LayerLimits.Items) ?? []).Select(item => Read(item, parent, depth))];

    private Item Read(Fields fields, ItemType? parent, int depth)
    {
        _budget.AddItem(fields);
        ItemType type = fields.Choice<ItemType>("type") ?? throw fields.Missing("type");
        Placement place = ReadPlacement(fields, parent);
        Item item = type switch
        {
            ItemType.Text => WordingReader.ReadText(fields, fonts, _budget) with
            {
                Roomy = parent is null && place is { X: null, Y: null, Width: null, Height: null },
            },
            ItemType.Qr => WordingReader.ReadQr(fields, _budget),
            ItemType.Bitmap => PictureReader.ReadBitmap(fields, _budget),
            ItemType.Icon => PictureReader.ReadIcon(fields),
            ItemType.Bar => ChartReader.ReadBar(fields),
            ItemType.Graph => ChartReader.ReadGraph(fields, _budget),
            ItemType.Rectangle => new RectangleItem(fields.Flag("fill") ?? false),
            ItemType.Circle => new CircleItem(fields.Flag("fill") ?? false),
            ItemType.Line => new LineItem(Dotted: fields.Flag("dotted") ?? false),
            _ => ReadStack(fields, type, depth + 1),
        };

        item = item with { Place = place, Blend = fields.Choice<Blend>("blend") };
        item = item switch
        {
            // The width and height of a bitmap are those of its data.
            BitmapItem picture when type == ItemType.Bitmap => picture with
            {
                Place = place with { Width = place.Width * picture.Scale, Height = place.Height * picture.Scale },
            },
            BarItem when parent is not null && place.Height is null && (parent == ItemType.Row || place.Grow is null) =>
                item with { Place = place with { Height = BarItem.DefaultHeight } },
            LineItem line => PlaceLine(line, fields, parent),
            _ => item,
        };
        fields.RejectUnknown();
        return item;
    }

    private StackItem ReadStack(Fields fields, ItemType type, int depth)
    {
        if (depth > LayerLimits.Nesting)
        {
            throw fields.OverLimit("type", $"goes over the limit on nesting, {LayerLimits.Nesting} rows and columns deep");
        }

        return new StackItem(type == ItemType.Row, fields.Raw("items") is null ? throw fields.Missing("items") : ReadItems(fields, type, depth))
        {
            Gap = fields.Whole("gap", 0, LayerLimits.Size) ?? 0,
            Padding = fields.Whole("padding", 0, LayerLimits.Size) ?? 0,
            Justify = fields.Choice<Justify>("justify") ?? Justify.Start,
        };
    }

    private static Placement ReadPlacement(Fields fields, ItemType? parent)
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
            When = ReadSizeRange(fields.Nested("when")),
        };

        if (parent is not null && place is not { X: null, Y: null })
        {
            throw fields.Error(place.X is null ? "y" : "x", "is set by the row or column; use its gap and padding");
        }

        return parent is null && place.Grow is not null
            ? throw fields.Error("grow", "has a meaning only inside a row or column")
            : place;
    }

    private static SizeRange ReadSizeRange(Fields when)
    {
        var range = new SizeRange(when.Size("min-width"), when.Size("max-width"), when.Size("min-height"), when.Size("max-height"));
        when.RejectUnknown();
        return range;
    }

    /// <summary>A line runs to (x2, y2). Without them it is a rule: upright in a row, and level elsewhere.</summary>
    private static LineItem PlaceLine(LineItem line, Fields fields, ItemType? parent)
    {
        Placement place = line.Place;
        (int? x2, int? y2) = (fields.Offset("x2"), fields.Offset("y2"));
        if (x2 is null && y2 is null)
        {
            bool upright = place.Width is null && (parent == ItemType.Row || place.Height > 1);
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
}
