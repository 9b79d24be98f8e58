using System.Buffers;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A row or a column. Items that find no room are left out whole; repeated ones spill over.</summary>
internal sealed record StackItem(bool IsRow, Item[] Items) : Item
{
    /// <summary>The least length for a repeated item that has none of its own, such as a graph.</summary>
    private const int LeastRepeated = 8;

    private readonly int _mostSlots = Items.Sum(item => item.Place.Repeat is null ? 1 : LayerLimits.Entries);
    private readonly bool _canSpill = Items.Any(item => item.Place.Repeat is not null || SpillsAlong(IsRow, item));

    public int Gap { get; init; }

    public int Padding { get; init; }

    public Justify Justify { get; init; }

    public override IEnumerable<Item> Children => Items;

    /// <summary>A column without its padding and gaps, which give way before an enlarged text is left out.</summary>
    private StackItem? Tight { get; init; }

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
            InheritedFonts = fields.Fonts(context) ?? context.InheritedFonts,
        };
        Item[] items =
            fields.Raw("items") is null ? throw fields.Missing("items") : ItemReader.ReadItems(fields, inside);
        var stack = new StackItem(inside.Parent == Container.Row, items)
        {
            Gap = fields.Whole("gap", 0, LayerLimits.Size) ?? 0,
            Padding = fields.Whole("padding", 0, LayerLimits.Size) ?? 0,
            Justify = fields.Choice<Justify>("justify") ?? Justify.Start,
            Place = context.Place,
        };
        bool canTighten = !stack.IsRow && stack.Gap + stack.Padding > 0;
        return canTighten ? stack with { Tight = stack with { Gap = 0, Padding = 0 } } : stack;
    }

    public bool HasContent(DrawContext context) => AnyShows(Items, context);

    public override Extent Measure(int width, int height, DrawContext context)
    {
        using var slots = new Slots(this, context);
        Rect room = new Rect(0, 0, width, height).Inset(Padding, Padding);
        (int? length, int? breadth, bool spills) = Divide(room, slots.All, isPainting: false, context);

        // One that spills takes all that is left, so that every subpage has the same room.
        (length, breadth) = (spills ? null : length + 2 * Padding, breadth + 2 * Padding);
        return IsRow ? new Extent(length, breadth) : new Extent(breadth, length);
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Rect tall = box.Inset(Padding, 0);
        if (Tight is not null && HasEnlargedText(context)
            && Tight.CountPlaced(tall, context) > CountPlaced(box, context))
        {
            Tight.Paint(canvas, tall, context);
            return;
        }

        using var slots = new Slots(this, context);
        Rect room = box.Inset(Padding, Padding);
        int spare = Divide(room, slots.All, isPainting: true, context).Length is { } used ? LengthOf(room) - used : 0;
        int gaps = -1;
        foreach (Slot slot in slots.All)
        {
            gaps += slot.IsPlaced ? 1 : 0;
            if (slot.LacksRoom)
            {
                context.LeftOut?.Add(slot.Item);
            }
        }

        int position = 0;
        int placed = 0;
        foreach (Slot slot in slots.All)
        {
            if (!slot.IsPlaced)
            {
                continue;
            }

            int start = position + Justify switch
            {
                Justify.Center => spare / 2,
                Justify.End => spare,
                Justify.Spread => spare * placed / Math.Max(1, gaps),
                _ => 0,
            };
            Rect cell = IsRow
                ? room with { X = room.X + start, Width = slot.Length }
                : room with { Y = room.Y + start, Height = slot.Length };
            Placement place = slot.Item.Place;
            cell = place.Aligned(cell, place.Width ?? cell.Width, place.Height ?? cell.Height);
            context.Entry = slot.Entry;
            slot.Item.Draw(canvas, cell, context);
            position += slot.Length + Gap;
            placed++;
        }
    }

    private bool HasEnlargedText(DrawContext context)
    {
        using var slots = new Slots(this, context);
        foreach (Slot slot in slots.All)
        {
            bool isEnlarged = slot switch
            {
                { Repeats: true } => false,
                { Item: TextItem text } => text.IsEnlarged(context),
                { Item: StackItem inner } => inner.HasEnlargedText(context),
                _ => false,
            };
            if (isEnlarged)
            {
                return true;
            }
        }

        return false;
    }

    private int CountPlaced(Rect box, DrawContext context)
    {
        using var slots = new Slots(this, context);
        Divide(box.Inset(Padding, Padding), slots.All, isPainting: false, context);
        int count = 0;
        foreach (Slot slot in slots.All)
        {
            count += slot.LacksRoom ? 0 : 1;
        }

        return count;
    }

    /// <summary>
    /// Gives each item its length, and returns the size that they need together. It measures no item twice, or else
    /// nesting would take exponential time.
    /// </summary>
    private (int? Length, int? Breadth, bool Spills) Divide(
        Rect room, Span<Slot> slots, bool isPainting, DrawContext context)
    {
        // The items that do not repeat come first, because they are on every subpage.
        int left = LengthOf(room) + Gap;
        int? breadth = 0;
        PlaceSingles(room, slots, elastic: false, ref left, ref breadth, context);
        PlaceSingles(room, slots, elastic: true, ref left, ref breadth, context);
        int subpages = DealOntoSubpages(room, slots, left, ref breadth, context);
        int subpage = isPainting ? context.PickSubpage(subpages) : 0;
        int allShares = 0;
        foreach (ref Slot slot in slots)
        {
            if (slot.Subpage == subpage)
            {
                slot.IsPlaced = true;
                left -= slot.Length + Gap;
            }

            allShares += slot.IsPlaced ? slot.Share : 0;
        }

        int? used = allShares > 0 ? null : Math.Max(0, LengthOf(room) - left);
        foreach (ref Slot slot in slots)
        {
            if (slot is { IsPlaced: true, Share: > 0 })
            {
                int part = left * slot.Share / allShares;
                (slot.Length, left, allShares) = (slot.Length + part, left - part, allShares - slot.Share);
                if (slot.Item.Place.Grow is not null && !slot.Repeats)
                {
                    context.Entry = slot.Entry;
                    breadth = Wider(breadth, SizeOf(slot.Item, room, part, context).Breadth);
                }
            }
        }

        return (used, breadth, subpages > 1);
    }

    /// <param name="elastic">Whether to place the items that can spill over instead of taking others' room.</param>
    private void PlaceSingles(
        Rect room, Span<Slot> slots, bool elastic, ref int left, ref int? breadth, DrawContext context)
    {
        foreach (ref Slot slot in slots)
        {
            if (!slot.Repeats && left > Gap && SpillsAlong(IsRow, slot.Item) == elastic)
            {
                int? itsBreadth = Size(ref slot, room, left - Gap, context);
                slot.IsPlaced = slot.Length <= left - Gap;
                left -= slot.IsPlaced ? slot.Length + Gap : 0;
                breadth = slot.IsPlaced ? Wider(breadth, itsBreadth) : breadth;
            }
        }
    }

    private static bool SpillsAlong(bool isRow, Item item) =>
        item is StackItem { _canSpill: true } inner && inner.IsRow == isRow;

    /// <summary>Fills subpage after subpage with the repeated items. Returns how many that takes.</summary>
    private int DealOntoSubpages(Rect room, Span<Slot> slots, int perSubpage, ref int? breadth, DrawContext context)
    {
        (int subpage, int left) = (0, perSubpage);
        foreach (ref Slot slot in slots)
        {
            if (!slot.Repeats || perSubpage <= Gap)
            {
                continue;
            }

            int? itsBreadth = Size(ref slot, room, perSubpage - Gap, context);
            if (slot.Length + Gap <= perSubpage)
            {
                (subpage, left) = slot.Length + Gap <= left ? (subpage, left) : (subpage + 1, perSubpage);
                (slot.Subpage, breadth) = (subpage, Wider(breadth, itsBreadth));
                left -= slot.Length + Gap;
            }
        }

        return subpage + 1;
    }

    /// <summary>Gives a slot its least length, and its share of what is left over. Returns its breadth.</summary>
    private int? Size(ref Slot slot, Rect room, int most, DrawContext context)
    {
        context.Entry = slot.Entry;
        int? grow = slot.Item.Place.Grow;
        bool isMeasuredLater = grow is not null && !slot.Repeats;
        (int? length, int? breadth) = isMeasuredLater ? (null, 0) : SizeOf(slot.Item, room, most, context);
        slot.Length = length ?? (slot.Repeats ? Math.Min(LeastRepeated, most) : 0);
        slot.Share = grow ?? (length is null ? 1 : 0);
        return breadth;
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

    /// <summary>One appearance of an item.</summary>
    private record struct Slot(Item Item, string? Entry)
    {
        public int Length { get; set; }

        public int Share { get; set; }

        /// <summary>The subpage that a repeated item is on.</summary>
        public int? Subpage { get; set; }

        /// <summary>Whether it is on the subpage that is being drawn.</summary>
        public bool IsPlaced { get; set; }

        public readonly bool Repeats => Item.Place.Repeat is not null;

        public readonly bool LacksRoom => IsPlaced ? Share > 0 && Length == 0 : Subpage is null;
    }

    /// <summary>The items whose conditions hold, in borrowed memory. Its end restores the context's entry.</summary>
    private readonly ref struct Slots
    {
        private readonly Slot[] _memory;
        private readonly DrawContext _context;
        private readonly string? _outerEntry;

        public Slots(StackItem stack, DrawContext context)
        {
            (_memory, _context, _outerEntry) = (ArrayPool<Slot>.Shared.Rent(stack._mostSlots), context, context.Entry);
            int count = 0;
            foreach (Item item in stack.Items)
            {
                foreach (string? entry in context.EntriesOf(item.Place.Repeat))
                {
                    context.Entry = entry;
                    if (item.IsShown(context))
                    {
                        _memory[count++] = new Slot(item, entry);
                    }
                }

                context.Entry = _outerEntry;
            }

            All = _memory.AsSpan(0, count);
        }

        public Span<Slot> All { get; }

        public void Dispose()
        {
            _context.Entry = _outerEntry;
            All.Clear();
            ArrayPool<Slot>.Shared.Return(_memory);
        }
    }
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
