namespace Oledd.Client.Restoring;

/// <summary>The draws that make up a framebuffer. Those that later ones have painted over are dropped.</summary>
internal sealed class DrawJournal
{
    private const int FirstSweep = 64;

    private List<JournalEntry> _entries = [];
    private int _sweepAt = FirstSweep;

    public IReadOnlyList<JournalEntry> Entries => _entries;

    public void Clear() => _entries.Clear();

    public void Add(JournalEntry draw)
    {
        if (draw.Area is null)
        {
            _entries.Clear();
        }

        _entries.Add(draw);
        if (_entries.Count >= _sweepAt)
        {
            Sweep();
            _sweepAt = Math.Max(FirstSweep, _entries.Count * 2);
        }
    }

    private void Sweep()
    {
        HashSet<(int X, int Y)> painted = [];
        List<JournalEntry> visible = [];
        foreach (JournalEntry draw in Enumerable.Reverse(_entries))
        {
            if (draw.Area is not { } area || Paint(area, painted))
            {
                visible.Add(draw);
            }
        }

        visible.Reverse();
        _entries = visible;
    }

    /// <returns>Whether any of the area's pixels was not painted yet.</returns>
    private static bool Paint(PixelArea area, HashSet<(int X, int Y)> painted)
    {
        int before = painted.Count;
        for (int y = area.Y; y < area.Y + area.Height; y++)
        {
            for (int x = area.X; x < area.X + area.Width; x++)
            {
                painted.Add((x, y));
            }
        }

        return painted.Count > before;
    }
}
