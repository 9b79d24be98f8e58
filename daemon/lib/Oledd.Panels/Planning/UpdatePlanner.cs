using Oledd.Panels.Buses;
using Oledd.Panels.Models;

namespace Oledd.Panels.Planning;

/// <summary>
/// Brings the chip's RAM to the wanted picture in the least bus time it can find. Runs and windows are chosen on
/// estimates; a few ways of combining them are then priced exactly, from where the last update left the pointer.
/// </summary>
internal sealed class UpdatePlanner(Controller chip, Placement placement)
{
    // Sending a whole picture at 100 kHz takes about as long as this many scrolls.
    private const int LongestDistance = 3;

    private readonly Rect _visible = placement.Visible;
    private readonly RamImage _written = new(chip);
    private readonly RamImage _wanted = new(chip);
    private readonly Columns[] _changed = new Columns[placement.Visible.Height];
    private readonly Columns[] _aroundScroll = new Columns[placement.Visible.Height];
    private readonly Cover _cover = chip.Family.NewCover(placement.Visible);
    private readonly PlanChoice _plans = new(chip.Family);
    private readonly ScrollSearch _scrolls = new(placement.Visible);
    private RamPointer _pointer = new(chip.ColumnAddresses);
    private Rect _vacated;

    private RamPointer UnknownPointer => new(chip.ColumnAddresses);

    public void SetPicture(Bitmap picture) => placement.Place(picture, _wanted);

    /// <summary>Adds the commands and data for what has changed since the last call.</summary>
    public void WriteChanges(Script script, BusCosts costs)
    {
        FindChanges();
        Choose(_changed, _pointer, costs);
        _plans.Best.WriteTo(script, ref _pointer, _wanted);
        _written.CopyFrom(_wanted, _visible.Y, _visible.Height);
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
            if (budget > 0 && _scrolls.Find(_written, _wanted, _changed, distance) is { } scroll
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
        _written.CopyAround(_wanted, scroll.Window);
        _plans.Best.WriteTo(script, ref _pointer, _written);
        scroll.WriteTo(script, chip.Scroll!);
        scroll.ApplyTo(_written, _wanted);
        (_pointer, _vacated) = (UnknownPointer, scroll.Vacated);
    }

    /// <summary>Adds whole pages, visible or not, assuming nothing about RAM or the pointer.</summary>
    public void RewritePages(Script script, int first, int count, BusCosts costs)
    {
        _pointer = UnknownPointer;
        _plans.Start(_pointer, new Prices(chip, costs));
        _cover.Fill(new Rect(0, first, chip.ColumnAddresses, count), _plans.Best);
        _written.CopyFrom(_wanted, first, count);
        _plans.Best.WriteTo(script, ref _pointer, _wanted);
    }

    /// <summary>Notes the columns of each page that differ, or whose content a scroll has left unknown.</summary>
    private void FindChanges()
    {
        (int left, int width, int bytesPerColumn) = (_visible.X, _visible.Width, chip.BytesPerAddress);
        for (int page = _visible.Y; page < _visible.Bottom; page++)
        {
            _changed[page - _visible.Y] = Columns.Differing(
                _written.Run(page, left, width), _wanted.Run(page, left, width), bytesPerColumn);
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
        _scrolls.Split(scroll, _written, _wanted, _changed, _aroundScroll, left);
        long commands = scroll.Distance * (costs.Of(Scroll.LongestCommand) + costs.Of(Scroll.Aftercare.Length));

        // The datasheets don't say where a scroll leaves the pointer.
        return Choose(_aroundScroll, _pointer, costs) + commands + Choose(left, UnknownPointer, costs);
    }

    /// <summary>Makes the best plan for writing some columns of each page, and returns its cost.</summary>
    private long Choose(ReadOnlySpan<Columns> changed, RamPointer from, BusCosts costs)
    {
        _plans.Start(from, new Prices(chip, costs));
        Rect box = default;
        for (int page = 0; page < changed.Length; page++)
        {
            box = box.Union(changed[page].Extent(_visible, page));
        }

        if (!box.IsEmpty)
        {
            _cover.Propose(changed, box, _plans);
        }

        return _plans.Best.Cost;
    }
}
