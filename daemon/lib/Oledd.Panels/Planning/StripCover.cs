using System.Runtime.InteropServices;

namespace Oledd.Panels.Planning;

/// <summary>
/// For chips whose windows go by single rows, which are too many to try every band of. A <see cref="WindowCover"/>
/// sees strips of rows as its pages, and what it finds is then cut down to the rows and columns that changed.
/// </summary>
internal sealed class StripCover(Rect visible) : Cover
{
    private const int Height = 8;

    private readonly Columns[] _strips = new Columns[StripsIn(visible)];
    private readonly WindowCover _cover = new(visible with { Y = 0, Height = StripsIn(visible) });
    private readonly List<Rect> _windows = new(capacity: 128);

    public override void Propose(ReadOnlySpan<Columns> changed, Rect box, PlanChoice plans)
    {
        Array.Clear(_strips);
        for (int row = 0; row < changed.Length; row++)
        {
            _strips[row / Height] |= changed[row];
        }

        _cover.Find(_strips, plans.Prices.OfStrips(Height));
        _windows.Clear();
        foreach (Rect area in _cover.Areas)
        {
            Cut(area, changed, plans.Prices);
        }

        plans.Best.AddWindows(CollectionsMarshal.AsSpan(_windows));
        plans.TryWindows([box]);
    }

    private static int StripsIn(Rect area) => (area.Height + Height - 1) / Height;

    /// <summary>A dynamic programme over the changed rows, which picks the row where the last window begins.</summary>
    private void Cut(Rect area, ReadOnlySpan<Columns> rows, in Prices prices)
    {
        Span<Rect> changes = stackalloc Rect[area.Height * Height];
        changes = changes[..FindChanges(area, rows, changes)];
        Span<long> cheapest = stackalloc long[changes.Length + 1];
        Span<(int First, Rect Window)> endings = stackalloc (int, Rect)[changes.Length];
        (long perWindow, long perCell) = (prices.BothRanges + prices.Data(1), prices.PerCell);
        for (int last = 0; last < changes.Length; last++)
        {
            (int left, int right, int bottom) = (changes[last].X, changes[last].Right, changes[last].Bottom);
            cheapest[last + 1] = long.MaxValue;
            for (int first = last; first >= 0; first--)
            {
                (left, right) = (Math.Min(left, changes[first].X), Math.Max(right, changes[first].Right));
                var window = new Rect(left, changes[first].Y, right - left, bottom - changes[first].Y);
                long cost = cheapest[first] + perWindow + (window.Width * window.Height - 1) * perCell;
                if (cost < cheapest[last + 1])
                {
                    (cheapest[last + 1], endings[last]) = (cost, (first, window));
                }
                else if (cost > cheapest[last + 1] + perWindow)
                {
                    // Beginning still higher could save no more than one window's commands.
                    break;
                }
            }
        }

        int place = _windows.Count;
        for (int last = changes.Length - 1; last >= 0; last = endings[last].First - 1)
        {
            _windows.Insert(place, endings[last].Window);
        }
    }

    /// <summary>Lists the extent of the change in each row of an area that has any, and returns the count.</summary>
    private int FindChanges(Rect area, ReadOnlySpan<Columns> rows, Span<Rect> changes)
    {
        Columns within = Columns.Between(area.X - visible.X, area.Right - visible.X);
        int count = 0;
        for (int row = area.Y * Height; row < Math.Min(area.Bottom * Height, rows.Length); row++)
        {
            if ((rows[row] & within) is { IsEmpty: false } changed)
            {
                changes[count++] = changed.Extent(visible, row);
            }
        }

        return count;
    }
}
