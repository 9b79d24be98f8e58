using Oledd.Graphics;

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
    private int _startColumn;

    /// <summary>Raised with the column and the page of each byte of data.</summary>
    public event Action<int, int>? Written;

    public enum Walk
    {
        Horizontal,
        Vertical,
        WithinPage,
    }

    public Walk Mode { get; set; }

    /// <summary>The columns and pages that data runs through, unless it stays within a page.</summary>
    public Rect Window =>
        new(_columns.First, _pages.First, _columns.Last - _columns.First + 1, _pages.Last - _pages.First + 1);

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
        (_column, _startColumn, _page, Mode) = (0, 0, 0, Walk.WithinPage);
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
        _columns = Checked(first, last, chip.Columns);
        _column = _startColumn = _columns.First;
    }

    public void SetPageWindow(int first, int last) => _page = (_pages = Checked(first, last, chip.Pages)).First;

    /// <summary>Scrolling moves RAM itself: these columns and pages turn by one column, up (1) or down (-1).</summary>
    public void Rotate(Rect area, int direction, bool mirrored)
    {
        area = area.Intersect(new Rect(0, 0, chip.Columns, chip.Pages));
        int left = mirrored ? chip.Columns - area.Right : area.X;
        for (int page = area.Y; page < area.Bottom && area.Width > 1; page++)
        {
            Span<byte> cells = _cells.AsSpan(page * chip.Columns + left, area.Width);
            int split = (direction > 0) == mirrored ? 1 : cells.Length - 1;
            byte[] turned = [.. cells[split..], .. cells[..split]];
            turned.CopyTo(cells);
        }
    }

    public void Write(byte value, bool mirrored)
    {
        bool isInside = _column < chip.Columns && (Mode != Walk.WithinPage || _column <= _columns.Last);
        rules.Require(isInside, "data written past the end of a page");
        if (isInside)
        {
            int cell = _page * chip.Columns + (mirrored ? chip.Columns - 1 - _column : _column);
            (_cells[cell], _isRandom[cell]) = (value, false);
            Written?.Invoke(_column, _page);
        }

        if (Mode == Walk.WithinPage)
        {
            // Solomon's chips start the page again, which no driver of ours may rely on.
            bool wraps = rules.IsForgiving && chip.HasWindows && _column >= _columns.Last;
            _column = wraps ? _startColumn : Math.Min(_column + 1, byte.MaxValue);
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

    private (int First, int Last) Checked(int first, int last, int size)
    {
        rules.Require(Mode != Walk.WithinPage, "a window set in page mode");
        rules.Require(first <= last && last < size, "a window set outside RAM");
        return (first % size, last % size);
    }
}
