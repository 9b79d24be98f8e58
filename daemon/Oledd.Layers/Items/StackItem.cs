using Oledd.Graphics;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A row or a column. Items that find no room are left out whole.</summary>
internal sealed record StackItem(bool IsRow, Item[] Items) : Item
{
    private const int LeftOut = -1;

    public int Gap { get; init; }

    public int Padding { get; init; }

    public Justify Justify { get; init; }

    public override IEnumerable<Item> Children => Items;

    public static StackItem Read(Fields fields, ItemContext context)
    {
        if (context.Depth == LayerLimits.Nesting)
        {
            throw fields.OverLimit("type", $"goes over the limit on nesting, {LayerLimits.Nesting} rows and columns");
        }

        ItemContext inside = context with
        {
            Parent = context.Type == "row" ? Container.Row : Container.Column,
            Depth = context.Depth + 1,
            InheritedFonts = fields.Fonts(context.FontLibrary) ?? context.InheritedFonts,
        };
        Item[] items =
            fields.Raw("items") is null ? throw fields.Missing("items") : ItemReader.ReadItems(fields, inside);
        return new StackItem(inside.Parent == Container.Row, items)
        {
            Gap = fields.Whole("gap", 0, LayerLimits.Size) ?? 0,
            Padding = fields.Whole("padding", 0, LayerLimits.Size) ?? 0,
            Justify = fields.Choice<Justify>("justify") ?? Justify.Start,
            Place = context.Place,
        };
    }

    public override Extent Measure(int width, int height, DrawContext context)
    {
        Rect room = new Rect(0, 0, width, height).Inset(Padding, Padding);
        (int? length, int? breadth) = Divide(room, stackalloc int[Items.Length], context);
        (length, breadth) = (length + 2 * Padding, breadth + 2 * Padding);
        return IsRow ? new Extent(length, breadth) : new Extent(breadth, length);
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Rect room = box.Inset(Padding, Padding);
        Span<int> lengths = stackalloc int[Items.Length];
        int spare = Divide(room, lengths, context).Length is { } used ? LengthOf(room) - used : 0;
        int gaps = Math.Max(1, lengths.Length - lengths.Count(LeftOut) - 1);
        int position = 0;
        int placed = 0;
        for (int index = 0; index < Items.Length; index++)
        {
            if (lengths[index] == LeftOut)
            {
                continue;
            }

            int start = position + Justify switch
            {
                Justify.Center => spare / 2,
                Justify.End => spare,
                Justify.Spread => spare * placed / gaps,
                _ => 0,
            };
            Rect cell = IsRow
                ? room with { X = room.X + start, Width = lengths[index] }
                : room with { Y = room.Y + start, Height = lengths[index] };
            Placement place = Items[index].Place;
            cell = place.Aligned(cell, place.Width ?? cell.Width, place.Height ?? cell.Height);
            Items[index].Draw(canvas, cell, context);
            position += lengths[index] + Gap;
            placed++;
        }
    }

    /// <summary>
    /// Gives each item its length, and returns the size that they need together. It measures no item twice, or else
    /// nesting would take exponential time.
    /// </summary>
    private (int? Length, int? Breadth) Divide(Rect room, Span<int> lengths, DrawContext context)
    {
        Span<int> shares = stackalloc int[Items.Length];
        int allShares = 0;
        int left = LengthOf(room) + Gap;
        int? breadth = 0;
        lengths.Fill(LeftOut);
        for (int index = 0; index < Items.Length; index++)
        {
            Item item = Items[index];
            if (left <= Gap || !item.IsShown(context))
            {
                continue;
            }

            bool grows = item.Place.Grow is not null;
            (int? length, int? itsBreadth) = grows ? (null, 0) : SizeOf(item, room, left - Gap, context);
            if (length is null || length <= left - Gap)
            {
                lengths[index] = length ?? 0;
                left -= lengths[index] + Gap;
                allShares += shares[index] = length is null ? item.Place.Grow ?? 1 : 0;
                breadth = Wider(breadth, itsBreadth);
            }
        }

        int? used = allShares > 0 ? null : Math.Max(0, LengthOf(room) - left);
        for (int index = 0; allShares > 0; index++)
        {
            int part = left * shares[index] / allShares;
            (lengths[index], left, allShares) = (lengths[index] + part, left - part, allShares - shares[index]);
            if (shares[index] > 0 && Items[index].Place.Grow is not null)
            {
                breadth = Wider(breadth, SizeOf(Items[index], room, part, context).Breadth);
            }
        }

        return (used, breadth);
    }

    private (int? Length, int? Breadth) SizeOf(Item item, Rect room, int length, DrawContext context)
    {
        (int? width, int? height) = (item.Place.Width, item.Place.Height);
        if (width is null || height is null)
        {
            room = IsRow ? room with { Width = length } : room with { Height = length };
            Extent wish = item.Measure(width ?? room.Width, height ?? room.Height, context);
            (width, height) = (width ?? wish.Width, height ?? wish.Height);
        }

        return IsRow ? (width, height) : (height, width);
    }

    private int LengthOf(Rect area) => IsRow ? area.Width : area.Height;

    private static int? Wider(int? first, int? second) => first is null || first > second ? first : second;
}

/// <summary>Where a row or column puts its items when none of them takes the spare room.</summary>
internal enum Justify
{
    Start,
    Center,
    End,

    /// <summary>From end to end, with equal gaps.</summary>
    Spread,
}
