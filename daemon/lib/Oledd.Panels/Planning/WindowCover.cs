using System.Runtime.InteropServices;

namespace Oledd.Panels.Planning;

/// <summary>
/// Replaces stacks of runs with windows where that is cheaper. A dynamic programme cuts the pages into bands;
/// within a band, each cluster of runs that overlap in columns either stays as it is or becomes windows.
/// </summary>
internal sealed class WindowCover(Rect visible) : Cover
{
    private readonly RunCover _runs = new(visible);
    private readonly List<Rect> _areas = new(capacity: 192);
    private readonly Columns[] _changed = new Columns[visible.Height];
    private readonly Columns[] _replaced = new Columns[visible.Height];

    // The cost of all runs above a page and left of a column, so that any box of them is four look-ups.
    private readonly long[,] _runCosts = new long[visible.Height + 1, visible.Width + 1];
    private Prices _prices;
    private int _windowCount;

    /// <summary>The windows, and then the runs that no window replaces.</summary>
    public ReadOnlySpan<Rect> Areas => CollectionsMarshal.AsSpan(_areas);

    public override void Propose(ReadOnlySpan<Columns> changed, Rect box, PlanChoice plans)
    {
        Find(changed, plans.Prices);
        plans.Best.AddRuns(_runs.Runs);
        plans.TryWindows([box]);
        plans.TryWindows(Areas);
        if (_windowCount > 0 && _windowCount < Areas.Length)
        {
            plans.TryBothModes(windows: Areas[.._windowCount], runs: Areas[_windowCount..]);
        }
    }

    public void Find(ReadOnlySpan<Columns> changed, in Prices prices)
    {
        _prices = prices;
        changed.CopyTo(_changed);
        _runs.Find(changed, prices);
        SumRunCosts(_runs.Runs);

        _areas.Clear();
        Array.Clear(_replaced);
        Span<int> tops = stackalloc int[visible.Height + 1];
        ChooseBands(tops);
        for (int bottom = visible.Height; bottom > 0; bottom = tops[bottom])
        {
            SavingInBand(tops[bottom], bottom, keep: true);
        }

        _windowCount = _areas.Count;
        foreach (Rect run in _runs.Runs)
        {
            if ((_replaced[run.Y - visible.Y] & Columns.Between(run.X - visible.X, run.Right - visible.X)).IsEmpty)
            {
                _areas.Add(run);
            }
        }
    }

    private void SumRunCosts(ReadOnlySpan<Rect> runs)
    {
        for (int page = 0; page < visible.Height; page++)
        {
            long inPage = 0;
            for (int column = 0; column < visible.Width; column++)
            {
                if (!runs.IsEmpty && runs[0].X == visible.X + column && runs[0].Y == visible.Y + page)
                {
                    inPage += (inPage == 0 ? _prices.Moves.NewPage : _prices.Moves.Far) + _prices.Data(runs[0].Width);
                    runs = runs[1..];
                }

                _runCosts[page + 1, column + 1] = _runCosts[page, column + 1] + inPage;
            }
        }
    }

    /// <summary>Finds, for each page, the top of the best band that ends above it.</summary>
    private void ChooseBands(Span<int> tops)
    {
        Span<long> saved = stackalloc long[visible.Height + 1];
        for (int bottom = 1; bottom <= visible.Height; bottom++)
        {
            (saved[bottom], tops[bottom]) = (saved[bottom - 1], bottom - 1);
            for (int top = bottom - 2; top >= 0 && !_runs.Covered[bottom - 1].IsEmpty; top--)
            {
                long saving = _runs.Covered[top].IsEmpty ? 0 : saved[top] + SavingInBand(top, bottom, keep: false);
                if (saving > saved[bottom])
                {
                    (saved[bottom], tops[bottom]) = (saving, top);
                }
            }
        }
    }

    private long SavingInBand(int top, int bottom, bool keep)
    {
        long saving = 0;
        foreach ((int left, int right) in Union(_runs.Covered, top, bottom))
        {
            // The cluster may not reach the band's first and last pages.
            (int first, int end) = (top, bottom);
            while (RunCost(first, first + 1, left, right) == 0)
            {
                first++;
            }

            while (RunCost(end - 1, end, left, right) == 0)
            {
                end--;
            }

            if (end - first == 1)
            {
                continue;
            }

            Columns cluster = Columns.Between(left, right);
            Columns changed = Union(_changed, first, end) & cluster;
            long gain = RunCost(first, end, left, right) - CostAsWindows(changed, first, end, keep: false);
            saving += Math.Max(gain, 0);
            if (gain > 0 && keep)
            {
                CostAsWindows(changed, first, end, keep: true);
                foreach (ref Columns replaced in _replaced.AsSpan(first..end))
                {
                    replaced |= cluster;
                }
            }
        }

        return saving;
    }

    /// <summary>Covers columns with windows side by side, which share one page range and its command.</summary>
    private long CostAsWindows(Columns changed, int top, int bottom, bool keep)
    {
        int height = bottom - top;
        long jump = _prices.Jump;

        // About half the time, the previous window has already set this page range.
        long cost = (_prices.BothRanges - _prices.OneRange) / 2;
        (int left, int right) = (changed.First, changed.First);
        foreach ((int start, int end) in changed)
        {
            if ((start - right) * height * _prices.PerCell > jump)
            {
                cost += Close();
                left = start;
            }

            right = end;
        }

        return cost + Close();

        long Close()
        {
            if (keep)
            {
                _areas.Add(new Rect(visible.X + left, visible.Y + top, right - left, height));
            }

            return _prices.OneRange + _prices.Data((right - left) * height);
        }
    }

    private long RunCost(int top, int bottom, int left, int right) =>
        _runCosts[bottom, right] - _runCosts[bottom, left] - _runCosts[top, right] + _runCosts[top, left];

    private static Columns Union(ReadOnlySpan<Columns> pages, int top, int bottom)
    {
        Columns union = default;
        foreach (Columns page in pages[top..bottom])
        {
            union |= page;
        }

        return union;
    }
}
