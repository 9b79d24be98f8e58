using Oledd.Graphics.Fonts;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>Reads the fields that all items have, and leaves the others to the item's type.</summary>
internal static class ItemReader
{
    private static readonly Quota Items = new("items", LayerLimits.Items, BytesEach: 0);

    /// <summary>The field "items" of a layer.</summary>
    public static ItemList ReadList(Fields layer, FontLibrary fonts, PixelFormat format)
    {
        var budget = new ItemBudget();
        Item[] items = ReadItems(layer, new ItemContext(fonts, budget) { PanelFormat = format });
        return items is []
            ? ItemList.Empty
            : new ItemList(items, layer.JsonOf("items"), budget.Bytes, format) { FontFiles = [.. budget.FontFiles] };
    }

    /// <summary>The field "items" of a layer, row or column.</summary>
    public static Item[] ReadItems(Fields owner, ItemContext context) =>
    [
        .. (owner.Objects("items", LayerLimits.Items) ?? [])
            .TakeWhile(_ => !context.Budget.IsExceeded)
            .Select(item => item.Try(() => Read(item, context)))
            .OfType<Item>(),
    ];

    private static Item Read(Fields fields, ItemContext context)
    {
        context.Budget.Spend(Items, 1, fields, "type");
        string type = fields.OneOf("type", ItemTypes.Names) ?? throw fields.Missing("type");
        context = context with { Type = type, Place = Placement.Read(fields, context) };
        context = context with { IsRepeated = context.IsRepeated || context.Place.Repeat is not null };
        Item item = ItemTypes.Read(fields, context) with
        {
            Blend = fields.Choice<Blend>("blend"),
            Ink = fields.Ink(),
            Path = fields.Path,
        };
        fields.RejectUnknown();
        return item;
    }
}

/// <summary>What is known about an item before its own fields are read.</summary>
internal readonly record struct ItemContext(FontLibrary FontLibrary, ItemBudget Budget)
{
    /// <summary>The item's "type", in lower case.</summary>
    public string Type { get; init; } = "";

    public required PixelFormat PanelFormat { get; init; }

    public Placement Place { get; init; }

    public Container Parent { get; init; }

    /// <summary>Whether the item, or one around it, repeats.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>How many rows and columns are around the item.</summary>
    public int Depth { get; init; }

    /// <summary>The fonts of the nearest row or column that names any.</summary>
    public Font[]? InheritedFonts { get; init; }
}

internal enum Container
{
    Layer,
    Row,
    Column,
}
