using Oledd.Panels.Models;

namespace Oledd.Panels.Emulation;

/// <summary>The chip's RAM, and the counters that address it.</summary>
internal sealed class DisplayRam(Controller chip, EmulatedFamily family, RuleBook rules)
{
    private readonly int _addresses = chip.ColumnAddresses;
    private readonly int _bytesPerAddress = chip.BytesPerAddress;
    private readonly int _bytesPerPage = chip.BytesPerPage;
    private readonly byte[] _cells = new byte[chip.Pages * chip.BytesPerPage];
    private readonly bool[] _isRandom = new bool[chip.Pages * chip.BytesPerPage];
    private (int First, int Last) _columns;
    private (int First, int Last) _pages;
    private int _column;
    private int _page;
    private int _startColumn;
    private int _byteInAddress;

    /// <summary>Raised with the column and the page of each address that is filled.</summary>
    public event Action<int, int>? Written;

    public enum Walk
    {
        Horizontal,
        Vertical,
        WithinPage,
    }

    /// <summary>What follows the last column when data stays within a page.</summary>
    public enum PageEnd
    {
        RunsOff,
        RestartsPage,
        StartsNextPage,
    }

    public Walk Mode { get; set; }

    /// <summary>The columns and pages that data runs through, unless it stays within a page.</summary>
    public Rect Window =>
        new(_columns.First, _pages.First, _columns.Last - _columns.First + 1, _pages.Last - _pages.First + 1);

    /// <summary>Whether any cell holds its random power-up value, or what a one-column scroll brought in.</summary>
    public bool HoldsGarbage => _isRandom.Contains(true);

    /// <summary>A pixel's level.</summary>
    public int this[int x, int row] => family.Cells.Level(_cells, _bytesPerPage, x, row);

    public void Scramble(Random random)
    {
        random.NextBytes(_cells);
        Array.Fill(_isRandom, true);
    }

    public void ResetCounters()
    {
        (_columns, _pages) = ((0, _addresses - 1), (0, chip.Pages - 1));
        (_column, _startColumn, _page, _byteInAddress) = (0, 0, 0, 0);
        Mode = family.WalkAtReset;
    }

    public void SetColumnBits(int mask, int bits)
    {
        RequirePageMode();
        _column = _startColumn = (_column & ~mask) | (bits & mask);
    }

    public void SetPage(int page)
    {
        RequirePageMode();
        _page = page;
    }

    public void SetColumnWindow(int first, int last)
    {
        _columns = Checked(first, last, _addresses);
        (_column, _startColumn, _byteInAddress) = (_columns.First, _columns.First, 0);
    }

    public void SetPageWindow(int first, int last) => _page = (_pages = Checked(first, last, chip.Pages)).First;

    /// <summary>Scrolling moves RAM itself: these columns and pages turn by one column, up (1) or down (-1).</summary>
    public void Rotate(Rect area, int direction, bool mirrored)
    {
        area = area.Intersect(new Rect(0, 0, _addresses, chip.Pages));
        int left = mirrored ? _addresses - area.Right : area.X;
        for (int page = area.Y; page < area.Bottom && area.Width > 1; page++)
        {
            int split = (direction > 0) == mirrored ? 1 : area.Width - 1;
            Turn(_cells.AsSpan(page * _bytesPerPage + left, area.Width), split);
            Turn(_isRandom.AsSpan(page * _bytesPerPage + left, area.Width), split);
        }

        static void Turn<T>(Span<T> cells, int split)
        {
            T[] turned = [.. cells[split..], .. cells[..split]];
            turned.CopyTo(cells);
        }
    }

    /// <summary>Marks one column of some pages as holding what no driver can know.</summary>
    public void Spoil(int column, int firstPage, int endPage, bool mirrored)
    {
        for (int page = firstPage; page < endPage; page++)
        {
            _isRandom[page * _bytesPerPage + (mirrored ? _addresses - 1 - column : column)] = true;
        }
    }

    /// <summary>Like <see cref="HoldsGarbage"/>, for some segments of a 1-bit chip.</summary>
    public bool HoldsGarbageIn(int firstSegment, int count) => Enumerable.Range(0, chip.Pages)
        .Any(page => _isRandom.AsSpan(page * _bytesPerPage + firstSegment, count).Contains(true));

    public void Write(byte value, Mapping mapping)
    {
        bool isInside = _column < _addresses && (Mode != Walk.WithinPage || _column <= _columns.Last);
        rules.Require(isInside, "data written past the end of a page");
        if (isInside)
        {
            Store(value, mapping);
        }

        if (++_byteInAddress < _bytesPerAddress)
        {
            return;
        }

        if (isInside)
        {
            Written?.Invoke(_column, _page);
        }

        _byteInAddress = 0;
        Advance();
    }

    private void Store(byte value, Mapping mapping)
    {
        bool isBackward = !mapping.IsHighFirst;
        int place = _column * _bytesPerAddress + (isBackward ? _bytesPerAddress - 1 - _byteInAddress : _byteInAddress);
        int cell = _page * _bytesPerPage + (mapping.IsMirrored ? _bytesPerPage - 1 - place : place);
        _cells[cell] = isBackward != mapping.IsMirrored ? family.Cells.Mirror(value) : value;
        _isRandom[cell] = false;
    }

    private void Advance()
    {
        if (Mode == Walk.WithinPage)
        {
            // No driver of ours may rely on the column wrapping.
            bool isAtEnd = _column >= _columns.Last;
            _column = (isAtEnd && rules.IsForgiving, family.AtPageEnd) switch
            {
                (true, PageEnd.RestartsPage) => _startColumn,
                (true, PageEnd.StartsNextPage) => 0,
                _ => Math.Min(_column + 1, byte.MaxValue),
            };
            if (isAtEnd && family.AtPageEnd == PageEnd.StartsNextPage)
            {
                Wraps(ref _page, _pages);
            }
        }
        else if (Mode == Walk.Horizontal && Wraps(ref _column, _columns))
        {
            Wraps(ref _page, _pages);
        }
        else if (Mode == Walk.Vertical && Wraps(ref _page, _pages))
        {
            Wraps(ref _column, _columns);
        }
    }

    private static bool Wraps(ref int counter, (int First, int Last) range)
    {
        bool wraps = counter >= range.Last;
        counter = wraps ? range.First : counter + 1;
        return wraps;
    }

    private void RequirePageMode() =>
        rules.Require(Mode == Walk.WithinPage || !family.HasWindows, "page addressing used outside page mode");

    private (int First, int Last) Checked(int first, int last, int size)
    {
        rules.Require(Mode != Walk.WithinPage, "a window set in page mode");
        rules.Require(first <= last && last < size, "a window set outside RAM");
        return (first % size, last % size);
    }
}
