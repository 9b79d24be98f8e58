using Oledd.Layers;

namespace Oledd.Daemon.Scenes;

/// <summary>
/// Knows which page is up, and turns to the next when its dwell time is over. A page whose repeats spill over has
/// several subpages, which are turned in the same way.
/// </summary>
internal sealed class PageRotation(PanelEvents events)
{
    private readonly List<Page> _pages = [];
    private int _index;
    private int _subpages = 1;
    private TimeSpan? _upSince;

    // The page that another pushed aside by coming to the front.
    private string? _interrupted;

    public IReadOnlyList<string> Names => [.. _pages.Select(page => page.Name)];

    public string? Current => _pages.Count == 0 ? null : _pages[_index].Name;

    /// <summary>Which of the current page's subpages is up, from 0.</summary>
    public int Subpage { get; private set; }

    public TimeSpan Due => Rotates && _upSince is { } since ? since.Plus(_pages[_index].Dwell) : Moment.Never;

    private bool Rotates => _pages.Count > 0 && (_subpages > 1 || NextByItself(_index) != _index);

    /// <summary>
    /// A page exists while one of its layers has something to show. It dwells as long as the longest of them asks.
    /// </summary>
    /// <param name="stateOf">Null for a layer whose conditions are not read yet. Its page keeps its place.</param>
    public void Follow(
        LayerStack layers, Func<Layer, LayerState?> stateOf, Func<Layer, bool> stays, TimeSpan usualDwell)
    {
        string? wasUp = Current;
        string[] successors = [.. Names.Skip(_index), .. Names.Take(_index)];
        _pages.Clear();
        _pages.AddRange(
            from owned in layers.All
            where owned.Layer.Page is not null && layers.IsVisible(owned)
            orderby owned.Serial
            group owned.Layer by owned.Layer.Page! into page
            let shown = page.Where(layer => stateOf(layer) is null or LayerState.Shown).ToArray()
            where shown.Length > 0
            select new Page(page.Key, shown.Max(layer => layer.Dwell) ?? usualDwell, shown.Any(stays)));

        _index = IndexOf(wasUp);
        if (_index < 0)
        {
            int staying = _pages.FindIndex(page => page.Stays);
            _index = successors.Prepend(_interrupted).Select(IndexOf).Prepend(staying).FirstOrDefault(at => at >= 0);
            _interrupted = staying >= 0 ? _interrupted : null;
        }

        if (Current != wasUp)
        {
            (_upSince, Subpage, _subpages) = (null, 0, 1);
            events.PageChanged(Current);
        }
    }

    /// <summary>
    /// Returns whether the page turned. A page that nobody can see waits, and gets its whole dwell later.
    /// </summary>
    public bool Advance(bool inView, TimeSpan now)
    {
        bool turns = inView && now >= Due;
        if (turns && !TurnSubpage(1))
        {
            bool resumes = _interrupted != Current && IndexOf(_interrupted) >= 0 && !_pages.Exists(page => page.Stays);
            Open(resumes ? IndexOf(_interrupted) : NextByItself(_index));
            _interrupted = _pages[_index].Stays ? _interrupted : null;
        }

        _upSince = inView && Rotates ? _upSince ?? now : null;
        return turns;
    }

    /// <summary>Only drawing finds out how many subpages a page has. Returns whether that is news.</summary>
    public bool CountSubpages(string? page, int subpages)
    {
        if (page != Current || subpages == _subpages)
        {
            return false;
        }

        (_subpages, Subpage) = (subpages, Subpage % subpages);
        return true;
    }

    public void Turn(int by)
    {
        if (_pages.Count > 0 && !TurnSubpage(by))
        {
            _interrupted = null;
            Open((_index + by + _pages.Count) % _pages.Count);
        }
    }

    public void Show(string name)
    {
        int index = IndexOf(name);
        Open(index >= 0 ? index : throw RefusalException.NotFound("name", "page", name, Names));
        _interrupted = null;
    }

    /// <summary>Shows a page out of turn. The one that was up returns afterwards.</summary>
    public void BringToFront(string? name)
    {
        if (name != Current && IndexOf(name) >= 0)
        {
            _interrupted ??= Current;
            Open(IndexOf(name));
        }
    }

    private int IndexOf(string? name)
    {
        int index = _pages.Count - 1;
        while (index >= 0 && _pages[index].Name != name)
        {
            index--;
        }

        return index;
    }

    /// <summary>While any pages stay in front, only they take turns.</summary>
    private int NextByItself(int from)
    {
        for (int step = 1; step <= _pages.Count; step++)
        {
            if (_pages[(from + step) % _pages.Count].Stays)
            {
                return (from + step) % _pages.Count;
            }
        }

        return (from + 1) % _pages.Count;
    }

    private bool TurnSubpage(int by)
    {
        bool exists = Subpage + by >= 0 && Subpage + by < _subpages;
        if (exists)
        {
            (Subpage, _upSince) = (Subpage + by, null);
        }

        return exists;
    }

    private void Open(int index)
    {
        (_upSince, Subpage) = (null, 0);
        if (index != _index)
        {
            (_index, _subpages) = (index, 1);
            events.PageChanged(Current);
        }
    }

    private sealed record Page(string Name, TimeSpan Dwell, bool Stays);
}
