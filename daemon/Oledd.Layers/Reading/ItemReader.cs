using System.Buffers;
using System.Text.Json;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Items;

namespace Oledd.Layers.Reading;

/// <summary>Reads the items of one layer.</summary>
internal sealed class ItemReader(FontLibrary fonts)
{
    private readonly ItemBudget _budget = new();

    public ItemList ReadList(Fields layer)
    {
        Item[] items = ReadItems(layer, default);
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

    private Item[] ReadItems(Fields owner, Parent parent) =>
    [
        .. (owner.Objects("items", LayerLimits.Items) ?? [])
            .TakeWhile(_ => !_budget.IsExceeded)
            .Select(item => item.Try(() => Read(item, parent)))
            .OfType<Item>(),
    ];

    private Item Read(Fields fields, Parent parent)
    {
        _budget.AddItem(fields);
        ItemType type = fields.Choice<ItemType>("type") ?? throw fields.Missing("type");
        Placement place = PlacementReader.Read(fields, parent.Type);
        Item item = type switch
        {
            ItemType.Text => ReadText(fields, place, parent),
            ItemType.Qr => WordingReader.ReadQr(fields, _budget) with { Place = place },
            ItemType.Bitmap => PictureReader.ReadBitmap(fields, place, _budget),
            ItemType.Icon => PictureReader.ReadIcon(fields) with { Place = place },
            ItemType.Bar => ChartReader.ReadBar(fields, place, parent.Type),
            ItemType.Graph => ChartReader.ReadGraph(fields, _budget) with { Place = place },
            ItemType.Rectangle => new RectangleItem(fields.Flag("fill") ?? false) { Place = place },
            ItemType.Circle => new CircleItem(fields.Flag("fill") ?? false) { Place = place },
            ItemType.Line => PlacementReader.ReadLine(fields, place, parent.Type),
            _ => ReadStack(fields, type, parent) with { Place = place },
        };
        item = item with { Blend = fields.Choice<Blend>("blend") };
        fields.RejectUnknown();
        return item;
    }

    private TextItem ReadText(Fields fields, Placement place, Parent parent)
    {
        Font[] choices = WordingReader.ReadFonts(fields, fonts)
            ?? parent.Fonts
            ?? [fonts.BuiltIn(FontLibrary.DefaultName)];
        return WordingReader.ReadText(fields, choices, _budget) with
        {
            Place = place,
            Roomy = parent.Type is null && place is { X: null, Y: null, Width: null, Height: null },
        };
    }

    private StackItem ReadStack(Fields fields, ItemType type, Parent parent)
    {
        if (parent.Depth == LayerLimits.Nesting)
        {
            throw fields.OverLimit("type", $"goes over the limit on nesting, {LayerLimits.Nesting} rows and columns");
        }

        var self = new Parent(type, parent.Depth + 1, WordingReader.ReadFonts(fields, fonts) ?? parent.Fonts);
        Item[] items = fields.Raw("items") is null ? throw fields.Missing("items") : ReadItems(fields, self);
        return new StackItem(type == ItemType.Row, items)
        {
            Gap = fields.Whole("gap", 0, LayerLimits.Size) ?? 0,
            Padding = fields.Whole("padding", 0, LayerLimits.Size) ?? 0,
            Justify = fields.Choice<Justify>("justify") ?? Justify.Start,
        };
    }

    /// <summary>The row or column around an item; the default stands for the layer itself.</summary>
    private readonly record struct Parent(ItemType? Type, int Depth, Font[]? Fonts);
}
