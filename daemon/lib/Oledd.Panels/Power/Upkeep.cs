namespace Oledd.Panels.Power;

/// <summary>
/// Keeps a lit panel right: sends what changed, and refreshes it slice by slice. Each slice has all registers and
/// some pages, so whenever noise strikes, the slices of the following period undo it.
/// </summary>
internal sealed class Upkeep(PanelSettings settings, Chip chip, BusShare share, Tally tally, TimeProvider time)
{
    private const long SliceNanoseconds = 6_000_000;

    // Slices come a little early, so that late wake-ups do not stretch the period.
    private const double ShareOfPeriod = 0.95;

    // The chip says nothing of a scroll that it has lost. Where refreshes are rarer than this, one follows the last.
    private static readonly TimeSpan RewriteAfterScroll = TimeSpan.FromSeconds(10);

    private readonly int _pages = settings.Model.Controller.Pages;
    private int _pagesPerSlice;
    private int _nextPage;
    private TimeSpan _interval;
    private TimeSpan _nextSlice;
    private TimeSpan _rewriteDue;
    private bool _needsRepair;

    /// <summary>When there is something to do, and the bus may be used for it.</summary>
    public TimeSpan Due
    {
        get
        {
            TimeSpan work = chip.HasChanges ? TimeSpan.MinValue : Moment.Earliest(_nextSlice, _rewriteDue);
            return chip.IsMidScroll ? chip.PausedUntil : Moment.Latest(work, share.RestEnds);
        }
    }

    /// <summary>Begins a period, on a panel that has just been written in full.</summary>
    public void Start()
    {
        _pagesPerSlice = (int)Math.Clamp(SliceNanoseconds / chip.NanosecondsPerPage, 1, _pages);
        int slices = (_pages + _pagesPerSlice - 1) / _pagesPerSlice;
        TimeSpan period = settings.RefreshEvery;
        _interval = period == Moment.Never ? period : period * (ShareOfPeriod / slices);
        (_nextPage, _rewriteDue, _needsRepair) = (0, Moment.Never, false);
        _nextSlice = time.Now().Plus(_interval);
    }

    /// <summary>Does what is due. False means that the chip has reset itself, and needs a full re-init.</summary>
    public bool Run()
    {
        (TimeSpan started, TimeSpan busTime) = (time.Now(), tally.BusTime);
        bool kept = _needsRepair ? Repair() : Maintain(started);
        share.Charge(started, time.Now(), tally.BusTime - busTime);
        return kept;
    }

    private bool Maintain(TimeSpan now)
    {
        try
        {
            if (share.AllowsScroll(now) && chip.TryScroll())
            {
                _rewriteDue = settings.RefreshEvery > RewriteAfterScroll ? now + RewriteAfterScroll : Moment.Never;
                return true;
            }

            if (now < share.RestEnds && !chip.IsMidScroll)
            {
                return true;
            }

            chip.Update();
            return now >= _rewriteDue ? Rewrite() : time.Now() < _nextSlice || RefreshSlice();
        }
        catch (IOException) when (chip.IsScrollOpen)
        {
            tally.Errors++;
            chip.CloseScroll();
            _needsRepair = true;
            return true;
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
        _nextSlice = Moment.Latest(_nextSlice + _interval, time.Now() + _interval / 2);
        return true;
    }

    /// <summary>One failed transfer is usually a glitch, which rewriting everything mends without a blink.</summary>
    private bool Repair()
    {
        bool kept = Rewrite();
        tally.Recoveries += kept ? 1 : 0;
        return kept;
    }

    private bool Rewrite()
    {
        if (chip.HasGoneDark())
        {
            return false;
        }

        chip.Refresh(0, _pages);
        chip.Update();
        Start();
        return true;
    }
}
