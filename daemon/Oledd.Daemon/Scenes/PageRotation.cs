using Oledd.Graphics;

namespace Oledd.Daemon.Scenes;

/// <summary>Knows which page is up, and turns to the next when its dwell time is over.</summary>
internal sealed class PageRotation(PanelEvents events)
{
    private readonly List<Page> _pages = [];
    private int _index;
    private TimeSpan? _upSince;

    public IReadOnlyList<string> Names => [.. _pages.Select(page => page.Name)];

    public string? Current => _pages.Count == 0 ? null : _pages[_index].Name;

    public TimeSpan Due => _pages.Count > 1 && _upSince is { } since ? since.Plus(_pages[_index].Dwell) : Moment.Never;

    /// <summary>A page exists while it has a visible layer. It dwells as long as the longest of them asks.</summary>
    public void Follow(LayerStack layers, TimeSpan usualDwell)
    {
        string? wasUp = Current;
        _pages.Clear();
        _pages.AddRange(layers.All
            .Where(owned => owned.Layer is { Visible: true, Page: not null })
            .OrderBy(owned => owned.Serial)
            .GroupBy(owned => owned.Layer.Page!, owned => owned.Layer.Dwell)
            .Select(dwells => new Page(dwells.Key, dwells.Max() ?? usualDwell)));

        // If the page that was up has gone, its successor has slid into its place.
        int stillUp = _pages.FindIndex(page => page.Name == wasUp);
        _index = stillUp >= 0 ? stillUp : _index % Math.Max(_pages.Count, 1);
        if (Current != wasUp)
        {
            _upSince = null;
            events.PageChanged(Current);
        }
    }

    /// <summary>
    /// Returns whether the page turned. A page that nobody can see waits, and gets its whole dwell later.
    /// </summary>
    public bool Advance(bool inView, TimeSpan now)
    {
        bool turns = inView && now >= Due;
        if (turns)
        {
            Turn(1);
        }

        _upSince = inView && _pages.Count > 1 ? _upSince ?? now : null;
        return turns;
    }

    public void Turn(int by)
    {
        if (_pages.Count > 0)
        {
            Open((_index + by + _pages.Count) % _pages.Count);
        }
    }

    public void Show(string name)
    {
        int index = _pages.FindIndex(page => page.Name == name);
        Open(index >= 0 ? index : throw RefusalException.NotFound("name", "page", name, Names));
    }

    private void Open(int index)
    {
        _upSince = null;
        if (index != _index)
        {
            _index = index;
            events.PageChanged(Current);
        }
    }

    private sealed record Page(string Name, TimeSpan Dwell);
}
