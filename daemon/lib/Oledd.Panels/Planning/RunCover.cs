using System.Runtime.InteropServices;

namespace Oledd.Panels.Planning;

/// <summary>Covers the changed columns of each page with runs, bridging the gaps that cost less than a jump.</summary>
internal sealed class RunCover(Rect visible) : Cover
{
    private const int MostSpans = Columns.Capacity / 2;

    // Runs rarely gain from merging more spans than this in one step, and the bound keeps planning linear.
    private const int LookBack = 8;

    private readonly List<Rect> _runs = new(capacity: 128);
    private readonly Columns[] _covered = new Columns[visible.Height];

    /// <summary>In RAM coordinates, page by page.</summary>
    public ReadOnlySpan<Rect> Runs => CollectionsMarshal.AsSpan(_runs);

    /// <summary>The columns under the runs of each page of the glass.</summary>
    public ReadOnlySpan<Columns> Covered => _covered;

    public override void Propose(ReadOnlySpan<Columns> changed, Rect box, PlanChoice plans)
    {
        Find(changed, plans.Prices);
        plans.Best.AddRuns(Runs);
    }

    public override void Fill(Rect area, Plan plan)
    {
        for (int page = area.Y; page < area.Bottom; page++)
        {
            plan.Add(area with { Y = page, Height = 1 }, isWindow: false);
        }
    }

    public void Find(ReadOnlySpan<Columns> changed, in Prices prices)
    {
        _runs.Clear();
        for (int page = 0; page < changed.Length; page++)
        {
            _covered[page] = default;
            if (!changed[page].IsEmpty)
            {
                CoverPage(page, changed[page], prices);
            }
        }
    }

    /// <summary>A dynamic programme over the changed spans, which picks the span where the last run begins.</summary>
    private void CoverPage(int page, Columns changed, in Prices prices)
    {
        Span<(int Start, int End)> spans = stackalloc (int, int)[MostSpans];
        Span<long> cheapest = stackalloc long[MostSpans + 1];
        Span<long> toReach = stackalloc long[MostSpans];
        Span<int> begins = stackalloc int[MostSpans];
        int count = 0;
        foreach ((int start, int end) in changed)
        {
            int last = count++;
            spans[last] = (start, end);
            bool isNear = last > 0 && (visible.X + spans[begins[last - 1]].Start) >> 4 == (visible.X + start) >> 4;
            toReach[last] = cheapest[last] + (isNear ? prices.Moves.Near : prices.Moves.Far);

            begins[last] = last == 0 ? 0 : begins[last - 1];
            cheapest[count] = toReach[begins[last]] + prices.Data(end - spans[begins[last]].Start);
            for (int first = last; first > begins[last] && first > last - LookBack; first--)
            {
                long cost = toReach[first] + prices.Data(end - spans[first].Start);
                if (cost < cheapest[count])
                {
                    (cheapest[count], begins[last]) = (cost, first);
                }
            }
        }

        int place = _runs.Count;
        for (int last = count - 1; last >= 0; last = begins[last] - 1)
        {
            (int start, int end) = (spans[begins[last]].Start, spans[last].End);
            _runs.Insert(place, new Rect(visible.X + start, visible.Y + page, end - start, 1));
            _covered[page] |= Columns.Between(start, end);
        }
    }
}
