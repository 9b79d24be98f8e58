using Oledd.Graphics;

namespace Oledd.Panels.Power;

/// <summary>
/// Keeps a lit panel right: sends what changed, and refreshes it slice by slice. Each slice has all registers and
/// some pages, so whenever noise strikes, the slices of the following period undo it.
/// </summary>
internal sealed class Upkeep(PanelSettings settings, Chip chip, Tally tally, TimeProvider time)
{
    private const long SliceNanoseconds = 6_000_000;

    // Slices come a little early, so that late wake-ups do not stretch the period.
    private const double ShareOfPeriod = 0.95;

    private readonly int _pages = settings.Model.Controller.Pages;
    private int _pagesPerSlice;
    private int _nextPage;
    private TimeSpan _interval;

    public TimeSpan NextSlice { get; private set; }

    /// <summary>Begins a period, on a panel that has just been written in full.</summary>
    public void Start()
    {
        _pagesPerSlice = (int)Math.Clamp(SliceNanoseconds / chip.NanosecondsPerPage, 1, _pages);
        int slices = (_pages + _pagesPerSlice - 1) / _pagesPerSlice;
        TimeSpan period = settings.RefreshEvery;
        _interval = period == Moment.Never ? period : period * (ShareOfPeriod / slices);
        _nextPage = 0;
        NextSlice = time.Now().Plus(_interval);
    }

    /// <summary>Does what is due. False means that the chip has reset itself, and needs a full re-init.</summary>
    public bool Run()
    {
        try
        {
            chip.Update();
            return time.Now() < NextSlice || RefreshSlice();
        }
        catch (IOException)
        {
            tally.Errors++;
            return Repair();
        }
    }

    private bool RefreshSlice()
    {
        if (chip.HasGoneDark())
        {
            return false;
        }

        int count = Math.Min(_pagesPerSlice, _pages - _nextPage);
        chip.Refresh(_nextPage, count);
        _nextPage = (_nextPage + count) % _pages;
        tally.Refreshes += _nextPage == 0 ? 1 : 0;

        // Slices that were missed are not made up in a burst.
        NextSlice = Moment.Latest(NextSlice + _interval, time.Now() + _interval / 2);
        return true;
    }

    /// <summary>One failed transfer is usually a glitch, which rewriting everything mends without a blink.</summary>
    private bool Repair()
    {
        if (chip.HasGoneDark())
        {
            return false;
        }

        chip.Refresh(0, _pages);
        chip.Update();
        tally.Recoveries++;
        Start();
        return true;
    }
}
