using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Planning;

/// <summary>
/// Brings the chip's RAM to the wanted picture in the least bus time it can find. Runs and windows are chosen on
/// estimates; a few ways of combining them are then priced exactly, from where the last update left the pointer.
/// </summary>
internal sealed class UpdatePlanner
{
    // Sending a whole picture at 100 kHz takes about as long as this many scrolls.
    private const int LongestDistance = 3;

    private readonly Controller _chip;
    private readonly Rect _visible;
    private readonly RamImage _written;
    private readonly Columns[] _changed;
    private readonly Columns[] _aroundScroll;
    private readonly RowStrips? _strips;
    private readonly RunCover _runs;
    private readonly WindowCover? _windows;
    private readonly ScrollSearch _scrolls;
    private RamPointer _pointer;
    private Rect _vacated;
    private Plan _best = new();
    private Plan _trial = new();

    /// <param name="visible">The column addresses and pages of RAM that are visible.</param>
    public UpdatePlanner(Controller chip, Rect visible)
    {
        (_chip, _visible, _pointer) = (chip, visible, new RamPointer(chip));
        (_written, Wanted) = (new RamImage(chip), new RamImage(chip));
        (_changed, _aroundScroll) = (new Columns[visible.Height], new Columns[visible.Height]);
        _scrolls = new ScrollSearch(visible);
        _strips = chip.HasPageMode ? null : new RowStrips(visible);
        _runs = new RunCover(_strips?.Bounds ?? visible);
        _windows = chip.HasWindows ? new WindowCover(_strips?.Bounds ?? visible) : null;
    }

    public RamImage Wanted { get; }

    /// <summary>Adds the commands and data for what has changed since the last call.</summary>
    public void WriteChanges(Script script, BusCosts costs)
    {
        FindChanges();
        Choose(_changed, _pointer, costs);
        _best.WriteTo(script, ref _pointer, Wanted);
        _written.CopyFrom(Wanted, _visible.Y, _visible.Height);
        _vacated = default;
    }

    /// <summary>
    /// Finds a scroll that takes less bus time than writing the changes, and fits in the spare time or is quicker too.
    /// Content that has moved on during a slow write is caught up with by several, or it would never scroll again.
    /// </summary>
    public Scroll? FindScroll(BusCosts costs, TimeSpan pause, TimeSpan spare)
    {
        FindChanges();
        long plain = Choose(_changed, _pointer, costs);
        for (int distance = 1; distance <= LongestDistance; distance++)
        {
            double allowed = distance == 1 ? Math.Max(plain, spare.TotalNanoseconds) : plain;
            double budget = Math.Min(plain, allowed - distance * pause.TotalNanoseconds);
            if (budget > 0 && _scrolls.Find(_written, Wanted, _changed, distance) is { } scroll
                && CostOf(scroll, costs) < budget)
            {
                return scroll;
            }
        }

        return null;
    }

    /// <summary>
    /// Adds the scroll that was just found, after the changes around its window. After the chip's pause,
    /// <see cref="WriteChanges"/> or another scroll must follow.
    /// </summary>
    public void WriteScroll(Scroll scroll, Script script, BusCosts costs)
    {
        MarkVacated(_aroundScroll);
        Choose(_aroundScroll, _pointer, costs);

        // A run may bridge the window, which has to keep its old bytes until it has moved.
        _written.CopyAround(Wanted, scroll.Window);
        _best.WriteTo(script, ref _pointer, _written);
        scroll.WriteTo(script, _chip.Scroll!);
        scroll.ApplyTo(_written, Wanted);
        (_pointer, _vacated) = (new RamPointer(_chip), scroll.Vacated);
    }

    /// <summary>Adds whole pages, visible or not, assuming nothing about RAM or the pointer.</summary>
    public void RewritePages(Script script, int first, int count, BusCosts costs)
    {
        _pointer = new RamPointer(_chip);
        _best.Start(_pointer, new Prices(_chip, costs));
        int pagesAtOnce = _chip.HasWindows ? count : 1;
        for (int page = first; page < first + count; page += pagesAtOnce)
        {
            _best.Add(new Rect(0, page, _chip.ColumnAddresses, pagesAtOnce), isWindow: _chip.HasWindows);
        }

        _written.CopyFrom(Wanted, first, count);
        _best.WriteTo(script, ref _pointer, Wanted);
    }

    /// <summary>Notes the columns of each page that differ, or whose content a scroll has left unknown.</summary>
    private void FindChanges()
    {
        (int left, int width, int bytesPerColumn) = (_visible.X, _visible.Width, _chip.BytesPerAddress);
        for (int page = _visible.Y; page < _visible.Bottom; page++)
        {
            _changed[page - _visible.Y] = Columns.Differing(
                _written.Run(page, left, width), Wanted.Run(page, left, width), bytesPerColumn);
        }

        MarkVacated(_changed);
    }

    private void MarkVacated(Span<Columns> changed)
    {
        for (int page = _vacated.Y; page < _vacated.Bottom; page++)
        {
            changed[page - _visible.Y] |= Columns.Between(_vacated.X - _visible.X, _vacated.Right - _visible.X);
        }
    }

    private long CostOf(Scroll scroll, BusCosts costs)
    {
        Span<Columns> left = stackalloc Columns[_changed.Length];
        _scrolls.Split(scroll, _written, Wanted, _changed, _aroundScroll, left);
        long commands = scroll.Distance * (costs.Of(Scroll.LongestCommand) + costs.Of(Scroll.Aftercare.Length));

        // The datasheets don't say where a scroll leaves the pointer.
        return Choose(_aroundScroll, _pointer, costs) + commands + Choose(left, new RamPointer(_chip), costs);
    }

    /// <summary>Makes the best plan for writing some columns of each page, and returns its cost.</summary>
    private long Choose(ReadOnlySpan<Columns> changed, RamPointer from, BusCosts costs)
    {
        var prices = new Prices(_chip, costs);
        _best.Start(from, prices);
        Rect bounds = BoxAround(changed);
        if (bounds.IsEmpty)
        {
            return 0;
        }

        if (_strips is not null && _windows is not null)
        {
            _best.AddWindows(WindowsOfRows(_strips, _windows, changed, costs));
            TryOnlyWindows([bounds], [], from, prices);
        }
        else
        {
            _runs.Find(changed, prices);
            _best.AddRuns(_runs.Runs);
            if (_windows is not null)
            {
                TryOnlyWindows([bounds], [], from, prices);
                _windows.Find(changed, _runs, prices);
                TryCover(_windows, from, prices);
            }
        }

        return _best.Cost;
    }

    private Rect BoxAround(ReadOnlySpan<Columns> changed)
    {
        Columns all = default;
        (int top, int bottom) = (changed.Length, 0);
        for (int page = 0; page < changed.Length; page++)
        {
            if (!changed[page].IsEmpty)
            {
                all |= changed[page];
                (top, bottom) = (Math.Min(top, page), page + 1);
            }
        }

        return all.IsEmpty
            ? default
            : new Rect(_visible.X + all.First, _visible.Y + top, all.End - all.First, bottom - top);
    }

    private ReadOnlySpan<Rect> WindowsOfRows(
        RowStrips strips, WindowCover cover, ReadOnlySpan<Columns> rows, BusCosts costs)
    {
        var perStrip = new Prices(_chip, costs, RowStrips.Height);
        ReadOnlySpan<Columns> changed = strips.Fold(rows);
        _runs.Find(changed, perStrip);
        cover.Find(changed, _runs, perStrip);
        return strips.Unfold(cover, rows, new Prices(_chip, costs));
    }

    private void TryCover(WindowCover cover, RamPointer from, in Prices prices)
    {
        TryOnlyWindows(cover.Windows, cover.OtherRuns, from, prices);
        if (cover.Windows.IsEmpty || cover.OtherRuns.IsEmpty)
        {
            return;
        }

        // Begin in the mode that the chip is in, so that it changes only once.
        bool runsFirst = from.Window.IsEmpty;
        _trial.Start(from, prices);
        _trial.AddRuns(runsFirst ? cover.OtherRuns : []);
        _trial.AddWindows(cover.Windows);
        _trial.AddRuns(runsFirst ? [] : cover.OtherRuns);
        KeepIfCheaper();
    }

    private void TryOnlyWindows(ReadOnlySpan<Rect> windows, ReadOnlySpan<Rect> runs, RamPointer from, in Prices prices)
    {
        _trial.Start(from, prices);
        _trial.AddWindows(windows, runs);
        KeepIfCheaper();
    }

    private void KeepIfCheaper()
    {
        if (_trial.Cost < _best.Cost)
        {
            (_best, _trial) = (_trial, _best);
        }
    }
}
