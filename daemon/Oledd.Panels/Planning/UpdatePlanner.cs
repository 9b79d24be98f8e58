using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Planning;

/// <summary>
/// Brings the chip's RAM to the wanted picture in the least bus time it can find. Runs and windows are chosen on
/// estimates; a few ways of combining them are then priced exactly, from where the last update left the pointer.
/// </summary>
internal sealed class UpdatePlanner
{
    private readonly Controller _chip;
    private readonly Rect _visible;
    private readonly RamImage _written;
    private readonly Columns[] _changed;
    private readonly RowStrips? _strips;
    private readonly RunCover _runs;
    private readonly WindowCover? _windows;
    private RamPointer _pointer;
    private Plan _best = new();
    private Plan _trial = new();

    /// <param name="visible">The column addresses and pages of RAM that are visible.</param>
    public UpdatePlanner(Controller chip, Rect visible)
    {
        (_chip, _visible, _pointer) = (chip, visible, new RamPointer(chip));
        (_written, Wanted) = (new RamImage(chip), new RamImage(chip));
        _changed = new Columns[visible.Height];
        _strips = chip.HasPageMode ? null : new RowStrips(visible);
        _runs = new RunCover(_strips?.Bounds ?? visible);
        _windows = chip.HasWindows ? new WindowCover(_strips?.Bounds ?? visible) : null;
    }

    public RamImage Wanted { get; }

    /// <summary>Adds the commands and data for what has changed since the last call.</summary>
    public void WriteChanges(Script script, BusCosts costs)
    {
        Rect bounds = FindChanges();
        if (bounds.IsEmpty)
        {
            return;
        }

        var prices = new Prices(_chip, costs);
        _best.Start(_pointer, prices);
        if (_strips is not null && _windows is not null)
        {
            _best.AddWindows(WindowsOfRows(_strips, _windows, costs));
            TryOnlyWindows([bounds], [], prices);
        }
        else
        {
            _runs.Find(_changed, prices);
            _best.AddRuns(_runs.Runs);
            if (_windows is not null)
            {
                TryWindows(_windows, bounds, prices);
            }
        }

        _best.WriteTo(script, ref _pointer, Wanted);
        _written.CopyFrom(Wanted, _visible.Y, _visible.Height);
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

    /// <summary>Notes the changed columns of each page, and returns the box around them all.</summary>
    private Rect FindChanges()
    {
        Columns all = default;
        (int top, int bottom) = (_visible.Bottom, _visible.Y);
        (int left, int width, int bytesPerColumn) = (_visible.X, _visible.Width, _chip.BytesPerAddress);
        for (int page = _visible.Y; page < _visible.Bottom; page++)
        {
            var changed = Columns.Differing(
                _written.Run(page, left, width), Wanted.Run(page, left, width), bytesPerColumn);
            _changed[page - _visible.Y] = changed;
            if (!changed.IsEmpty)
            {
                all |= changed;
                (top, bottom) = (Math.Min(top, page), page + 1);
            }
        }

        return all.IsEmpty ? default : new Rect(left + all.First, top, all.End - all.First, bottom - top);
    }

    private ReadOnlySpan<Rect> WindowsOfRows(RowStrips strips, WindowCover cover, BusCosts costs)
    {
        var perStrip = new Prices(_chip, costs, RowStrips.Height);
        ReadOnlySpan<Columns> changed = strips.Fold(_changed);
        _runs.Find(changed, perStrip);
        cover.Find(changed, _runs, perStrip);
        return strips.Unfold(cover, _changed, new Prices(_chip, costs));
    }

    private void TryWindows(WindowCover cover, Rect bounds, in Prices prices)
    {
        TryOnlyWindows([bounds], [], prices);
        cover.Find(_changed, _runs, prices);
        TryOnlyWindows(cover.Windows, cover.OtherRuns, prices);
        if (cover.Windows.IsEmpty || cover.OtherRuns.IsEmpty)
        {
            return;
        }

        // Begin in the mode that the chip is in, so that it changes only once.
        bool runsFirst = _pointer.Window.IsEmpty;
        _trial.Start(_pointer, prices);
        _trial.AddRuns(runsFirst ? cover.OtherRuns : []);
        _trial.AddWindows(cover.Windows);
        _trial.AddRuns(runsFirst ? [] : cover.OtherRuns);
        KeepIfCheaper();
    }

    private void TryOnlyWindows(ReadOnlySpan<Rect> windows, ReadOnlySpan<Rect> runs, in Prices prices)
    {
        _trial.Start(_pointer, prices);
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
