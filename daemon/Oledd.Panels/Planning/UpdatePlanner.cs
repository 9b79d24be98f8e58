using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Planning;

/// <summary>
/// Brings the chip's RAM to the wanted picture in the least bus time it can find. Runs and windows are chosen on
/// estimates; a few ways of combining them are then priced exactly, from where the last update left the pointer.
/// </summary>
/// <param name="visible">The columns and pages of RAM that are visible.</param>
internal sealed class UpdatePlanner(Controller chip, Rect visible)
{
    private readonly RamImage _written = new(chip);
    private readonly Columns[] _changed = new Columns[visible.Height];
    private readonly RunCover _runs = new(visible);
    private readonly WindowCover _windows = new(visible);
    private RamPointer _pointer = new(chip);
    private Plan _best = new();
    private Plan _trial = new();

    public RamImage Wanted { get; } = new(chip);

    /// <summary>Adds the commands and data for what has changed since the last call.</summary>
    public void WriteChanges(Script script, BusCosts costs)
    {
        Rect bounds = FindChanges();
        if (bounds.IsEmpty)
        {
            return;
        }

        _runs.Find(_changed, costs);
        _best.Start(_pointer, costs);
        _best.AddRuns(_runs.Runs);
        if (chip.HasWindows)
        {
            TryWindows(bounds, costs);
        }

        _best.WriteTo(script, ref _pointer, Wanted);
        _written.CopyFrom(Wanted, visible.Y, visible.Height);
    }

    /// <summary>Adds whole pages, visible or not, assuming nothing about RAM or the pointer.</summary>
    public void RewritePages(Script script, int first, int count, BusCosts costs)
    {
        _pointer = new RamPointer(chip);
        _best.Start(_pointer, costs);
        int pagesAtOnce = chip.HasWindows ? count : 1;
        for (int page = first; page < first + count; page += pagesAtOnce)
        {
            _best.Add(new Rect(0, page, chip.Columns, pagesAtOnce), isWindow: chip.HasWindows);
        }

        _written.CopyFrom(Wanted, first, count);
        _best.WriteTo(script, ref _pointer, Wanted);
    }

    /// <summary>Notes the changed columns of each page, and returns the box around them all.</summary>
    private Rect FindChanges()
    {
        Columns all = default;
        (int top, int bottom) = (visible.Bottom, visible.Y);
        for (int page = visible.Y; page < visible.Bottom; page++)
        {
            Columns changed = Columns.Differing(
                _written.Page(page).Slice(visible.X, visible.Width), Wanted.Page(page).Slice(visible.X, visible.Width));
            _changed[page - visible.Y] = changed;
            if (!changed.IsEmpty)
            {
                all |= changed;
                (top, bottom) = (Math.Min(top, page), page + 1);
            }
        }

        return all.IsEmpty ? default : new Rect(visible.X + all.First, top, all.End - all.First, bottom - top);
    }

    private void TryWindows(Rect bounds, BusCosts costs)
    {
        TryOnlyWindows([bounds], [], costs);
        _windows.Find(_changed, _runs, costs);
        TryOnlyWindows(_windows.Windows, _windows.OtherRuns, costs);
        if (_windows.Windows.IsEmpty || _windows.OtherRuns.IsEmpty)
        {
            return;
        }

        // Begin in the mode that the chip is in, so that it changes only once.
        bool runsFirst = _pointer.Window.IsEmpty;
        _trial.Start(_pointer, costs);
        _trial.AddRuns(runsFirst ? _windows.OtherRuns : []);
        _trial.AddWindows(_windows.Windows);
        _trial.AddRuns(runsFirst ? [] : _windows.OtherRuns);
        KeepIfCheaper();
    }

    private void TryOnlyWindows(ReadOnlySpan<Rect> windows, ReadOnlySpan<Rect> runs, BusCosts costs)
    {
        _trial.Start(_pointer, costs);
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
