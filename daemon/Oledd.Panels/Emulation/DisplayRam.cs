namespace Oledd.Panels.Emulation;

/// <summary>The chip's RAM, and the counters that address it.</summary>
internal sealed class DisplayRam(Controller chip, RuleBook rules)
{
    private readonly byte[] _cells = new byte[chip.Pages * chip.Columns];
    private readonly bool[] _isRandom = new bool[chip.Pages * chip.Columns];
    private (int First, int Last) _columns;
    private (int First, int Last) _pages;
    private int _column;
    private int _page;

    public enum Walk
    {
        Horizontal,
        Vertical,
        WithinPage,
    }

    public Walk Mode { get; set; }

    /// <summary>Whether any cell still holds its random power-up value.</summary>
    public bool HoldsGarbage => _isRandom.Contains(true);

    public bool this[int column, int row] => ((_cells[row / 8 * chip.Columns + column] >> (row % 8)) & 1) != 0;

    public void Scramble(Random random)
    {
        random.NextBytes(_cells);
        Array.Fill(_isRandom, true);
    }

    public void ResetCounters()
    {
        (_columns, _pages) = ((0, chip.Columns - 1), (0, chip.Pages - 1));
        (_column, _page, Mode) = (0, 0, Walk.WithinPage);
    }

    public void SetColumnBits(int mask, int bits)
    {
        RequirePageMode();
        _column = (_column & ~mask) | (bits & mask);
    }

    public void SetPage(int page)
    {
        RequirePageMode();
        _page = page;
    }

    public void SetColumnWindow(int first, int last) => _column = (_columns = Window(first, last, chip.Columns)).First;

    public void SetPageWindow(int first, int last) => _page = (_pages = Window(first, last, chip.Pages)).First;

    /// <summary>Scrolling moves the content of RAM itself.</summary>
    public void ScrollOneColumn()
    {
        for (int page = 0; page < chip.Pages; page++)
        {
            Span<byte> cells = _cells.AsSpan(page * chip.Columns, chip.Columns);
            byte first = cells[0];
            cells[1..].CopyTo(cells);
            cells[^1] = first;
        }
    }

    /// <param name="mirrored">The segment order acts as data is written, and leaves earlier data where it is.</param>
    public void Write(byte value, bool mirrored)
    {
        bool isInside = _column < chip.Columns && (Mode != Walk.WithinPage || _column <= _columns.Last);
        rules.Require(isInside, "data written past the end of a page");
        if (isInside)
        {
            int cell = _page * chip.Columns + (mirrored ? chip.Columns - 1 - _column : _column);
            (_cells[cell], _isRandom[cell]) = (value, false);
        }

        if (Mode == Walk.WithinPage)
        {
            _column = Math.Min(_column + 1, byte.MaxValue);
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
        rules.Require(Mode == Walk.WithinPage || !chip.HasWindows, "page addressing used outside page mode");

    private (int First, int Last) Window(int first, int last, int size)
    {
        rules.Require(Mode != Walk.WithinPage, "a window set in page mode");
        rules.Require(first <= last && last < size, "a window set outside RAM");
        return (first % size, last % size);
    }
}
