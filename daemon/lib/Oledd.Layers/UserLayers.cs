using System.Runtime.InteropServices;
using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>
/// One user's layers on a panel. They are drawn in passes, and a pass's pictures replace the old ones together, so
/// no frame shows half a commit. A pass that would hold up the frame goes on in the background, and a user who has
/// used up their budget waits for the next. Only the panel's thread calls this.
/// </summary>
/// <param name="author">Layer files and notifications have passes like a user's, but never wait for a budget.</param>
internal sealed class UserLayers(
    Author author, Rect panel, Func<LayerView> newView, DrawContext context, TimeProvider time,
    Action<Action> inBackground)
{
    private readonly DrawingBudget _budget = new();

    // A view that no layer asks for in a pass is dropped. The number tells layers of the same name apart.
    private Dictionary<(string Name, int Number), LayerView> _views = [];
    private Dictionary<(string Name, int Number), LayerView> _previousViews = [];
    private List<Entry> _shown = [];
    private long _shownVersion;
    private long _completeVersion;

    // While the pass is in the background, these belong to that thread.
    private List<Entry> _pass = [];
    private FrameRequest _request;
    private int _drawn;
    private TimeSpan _cost;

    private volatile Stage _stage;
    private bool _isAbandoned;
    private bool _isRetired;
    private int _slowPassesInARow;

    private enum Stage
    {
        UpToDate,
        OverBudget,
        InBackground,
        FinishedInBackground,
    }

    public Author Author => author;

    public ReadOnlySpan<Entry> Shown => CollectionsMarshal.AsSpan(_shown);

    /// <summary>Whether what is shown is older than the last frame.</summary>
    public bool IsBehind => _stage != Stage.UpToDate;

    /// <summary>Whether what is shown lacks a reading or a font that is on its way.</summary>
    public bool IsPending { get; private set; }

    /// <summary>When a user who is behind can get further.</summary>
    public TimeSpan CatchUpDue => _stage switch
    {
        Stage.OverBudget => _budget.ResumesAt,
        Stage.FinishedInBackground => TimeSpan.MinValue,
        _ => Moment.Never,
    };

    public UserProgress Progress =>
        new(author.User, IsBehind || IsPending ? _completeVersion : long.MaxValue, ThrottledUntil, IsCommon);

    // One slow pass may be the fault of a cold start.
    private bool IsCommon => author.Origin switch
    {
        Origin.File => _slowPassesInARow < 2,
        Origin.Notification => !IsBehind,
        _ => false,
    };

    private TimeSpan Allowance =>
        author.Origin == Origin.File ? DrawingBudget.PerFrameForFiles : DrawingBudget.PerFrame;

    // A long pass must not look like the end of throttling.
    private TimeSpan ThrottledUntil =>
        IsBehind && _stage != Stage.OverBudget && _request.Now < _budget.ThrottledUntil
            ? Moment.Never
            : _budget.ThrottledUntil;

    /// <summary>Whether there is nothing to remember. A debt outlasts the layers that made it.</summary>
    public bool IsIdle(TimeSpan now) => !IsBehind && _shown.Count + _views.Count == 0 && now >= _budget.PaidAt;

    public bool Owns(StackedLayer layer) => layer.Author == author && !_isRetired;

    /// <summary>A new notification must not wait for the drawing of the one before, so it gets new layers.</summary>
    public void RetireIfReplaced(ReadOnlySpan<StackedLayer> layers) =>
        _isRetired |= author.Origin == Origin.Notification && _stage == Stage.InBackground
            && !(layers is [.., var top] && ReferenceEquals(top.Layer, _pass[0].Source.Layer));

    /// <summary>Brings what is shown as far up to date as the budget allows. Returns how many layers it drew.</summary>
    /// <param name="layers">All users' layers, bottom first.</param>
    public int Update(ReadOnlySpan<StackedLayer> layers, FrameRequest request)
    {
        Stage stage = _stage;
        if (stage == Stage.InBackground)
        {
            AbandonIfGone(layers);
            return 0;
        }

        int drawn = stage == Stage.FinishedInBackground ? FinishPass() : 0;
        if (!request.IsLive && request.Version == _shownVersion && !IsBehind && !IsPending)
        {
            // On a dark panel only a change starts a pass, or a slow animation would never stop.
            return drawn;
        }

        if (!PlanPass(layers, request))
        {
            return drawn + ShowPass();
        }

        if (request.Now < _budget.ResumesAt)
        {
            _stage = Stage.OverBudget;
            return drawn;
        }

        bool seemsQuick = author.Origin switch
        {
            Origin.Daemon => true,
            Origin.Notification when _pass[0].View!.Shown?.IsOf(_pass[0].Source.Layer) != true => true,
            _ => _cost <= Allowance && request.Now >= _budget.ThrottledUntil,
        };
        _cost = TimeSpan.Zero;
        context.Deadline = author.Origin switch
        {
            Origin.Daemon => Moment.Never,

            // A page that has just come up has no older picture, so the panel would be blank meanwhile.
            Origin.File when author.Page is not null && _shown.Count == 0 => request.Now + 2 * Allowance,
            Origin.File => request.Now + Allowance,
            _ => time.Now() + Allowance,
        };
        if (seemsQuick && DrawPass())
        {
            return drawn + FinishPass();
        }

        (_stage, context.Deadline) = (Stage.InBackground, Moment.Never);
        inBackground(() =>
        {
            DrawPass();
            _stage = Stage.FinishedInBackground;
        });
        return drawn;
    }

    /// <summary>Returns whether there is anything to draw.</summary>
    private bool PlanPass(ReadOnlySpan<StackedLayer> layers, FrameRequest request)
    {
        (_views, _previousViews) = (_previousViews, _views);
        (_request, _drawn, context.MaySample) = (request, 0, request.IsLive);
        context.Published = request.Published;
        _pass.Clear();
        int firstSeen = FirstSeen(layers, request.Cover);
        bool anyOutdated = false;
        for (int index = 0; index < layers.Length; index++)
        {
            if (!Owns(layers[index]))
            {
                continue;
            }

            Layer layer = layers[index].Layer;
            if (layer.Area(panel.Width, panel.Height).Intersect(panel).IsEmpty)
            {
                continue;
            }

            LayerView? view = layer.ItemCount > 0 ? ViewOf(layer) : null;
            bool isCovered = index < firstSeen;
            if (isCovered)
            {
                view?.Watch.Pause();
            }

            bool isOutdated = !isCovered && view?.IsCurrent(layer, layers[index].Subpage, request) == false;
            _pass.Add(new Entry(layers[index], view, isCovered, isOutdated));
            anyOutdated |= isOutdated;
        }

        Drop(_previousViews);
        return anyOutdated;
    }

    /// <summary>
    /// What lies under an opaque layer that covers the panel is not drawn. Another user's layer counts only once it
    /// is shown, because that can take long.
    /// </summary>
    private int FirstSeen(ReadOnlySpan<StackedLayer> layers, (int, long)? shownCover)
    {
        for (int index = layers.Length - 1; index > 0; index--)
        {
            StackedLayer above = layers[index];
            if ((Owns(above) || above.Rank == shownCover) && above.Layer.Covers(panel.Width, panel.Height))
            {
                return index;
            }
        }

        return 0;
    }

    private LayerView ViewOf(Layer layer)
    {
        (string Name, int Number) key = (layer.Name, 0);
        while (_views.ContainsKey(key))
        {
            key.Number++;
        }

        return _views[key] = _previousViews.Remove(key, out LayerView? view) ? view : newView();
    }

    private static void Drop(Dictionary<(string, int), LayerView> views)
    {
        foreach (LayerView view in views.Values)
        {
            view.Watch.Close();
        }

        views.Clear();
    }

    /// <summary>Goes on where it left off. Returns false if time ran out.</summary>
    private bool DrawPass()
    {
        TimeSpan started = DrawingBudget.ReadMeter(time);
        for (; _drawn < _pass.Count; _drawn++)
        {
            Entry entry = _pass[_drawn];
            (Layer layer, int subpage) = (entry.Source.Layer, entry.Source.Subpage);
            if (entry.IsOutdated && !entry.View!.Draw(layer, subpage, _request.Now, context))
            {
                break;
            }
        }

        _cost += DrawingBudget.ReadMeter(time) - started;
        return _drawn == _pass.Count;
    }

    private int FinishPass()
    {
        _slowPassesInARow = _cost > Allowance ? _slowPassesInARow + 1 : 0;
        if (author.Origin == Origin.Client)
        {
            _budget.Charge(_cost, time.Now());
        }

        if (_isAbandoned)
        {
            _isAbandoned = false;
            _pass.Clear();
            _request = default;
            Drop(_views);
        }

        return ShowPass();
    }

    private int ShowPass()
    {
        int drawn = 0;
        IsPending = false;
        foreach (Entry entry in _pass)
        {
            if (entry.IsOutdated)
            {
                entry.View!.ShowNext();
                drawn++;
            }
            else if (entry.IsCovered)
            {
                entry.View?.ForgetUnlessOf(entry.Source.Layer);
            }

            IsPending |= _request.IsLive && !entry.IsCovered && entry.View?.Shown?.IsPending == true;
        }

        // A throttled user's readings may expire between passes, so waiting for them might never end.
        IsPending &= _request.Now >= _budget.ThrottledUntil;
        (_shown, _pass) = (_pass, _shown);
        _pass.Clear();
        (_stage, _shownVersion) = (Stage.UpToDate, _request.Version);
        _completeVersion = IsPending ? _completeVersion : _shownVersion;
        return drawn;
    }

    private void AbandonIfGone(ReadOnlySpan<StackedLayer> layers)
    {
        foreach (StackedLayer layer in layers)
        {
            if (Owns(layer))
            {
                return;
            }
        }

        (_isAbandoned, context.Deadline) = (true, TimeSpan.MinValue);
        _shown.Clear();
    }

    /// <param name="View">Null for a layer without items.</param>
    /// <param name="IsOutdated">Whether its pass draws it.</param>
    internal readonly record struct Entry(StackedLayer Source, LayerView? View, bool IsCovered, bool IsOutdated);
}

/// <summary>What a frame asks of each user's layers.</summary>
/// <param name="Revision">That of the live values.</param>
/// <param name="IsLive">Whether values are sampled and animations run.</param>
/// <param name="Cover">The rank of the top layer that covered the panel in the last frame.</param>
internal readonly record struct FrameRequest(long Version, int Revision, TimeSpan Now, bool IsLive, (int, long)? Cover)
{
    public IReadOnlyDictionary<string, PublishedValue>? Published { get; init; }
}
