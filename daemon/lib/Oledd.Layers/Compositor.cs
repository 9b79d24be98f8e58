using System.Runtime.InteropServices;
using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>Makes one panel's picture from all users' layers. Only that panel's thread uses it.</summary>
/// <remarks>Layers are drawn in the format of the target, which is the same in every call.</remarks>
/// <param name="inBackground">Runs drawing that is too slow for a frame; its end changes <see cref="Due"/>.</param>
/// <param name="watches">Learn which values the picture shows.</param>
public sealed class Compositor(
    int width, int height, LiveValues values, Action<Action>? inBackground = null, ValueWatches? watches = null)
{
    private readonly ValueWatches _watches = watches ?? new ValueWatches(values);
    private readonly Histories _histories = new();
    private readonly DimBackgrounds _dimBackgrounds = new();
    private readonly List<UserLayers> _users = [];
    private readonly List<UserProgress> _progress = [];
    private readonly List<(UserLayers.Entry Entry, bool IsBehind)> _stack = [];
    private readonly List<StackedLayer> _unowned = [];
    private readonly List<ValueWatch> _shownValues = [];
    private (int, long)? _cover;
    private TimeSpan _animationDue = Moment.Never;

    /// <summary>How many times a layer's items have been drawn anew.</summary>
    public long Renderings { get; private set; }

    /// <summary>Whether the last picture lacks a reading or a font that is on its way.</summary>
    public bool IsPending { get; private set; }

    /// <summary>How many subpages the page in the last picture has.</summary>
    public int Subpages { get; private set; } = 1;

    /// <summary>How far each user's layers had come in the last picture.</summary>
    public ReadOnlySpan<UserProgress> Progress => CollectionsMarshal.AsSpan(_progress);

    /// <summary>Whether values in the last picture have changed sooner than they said.</summary>
    public bool HasNewValues
    {
        get
        {
            int revision = values.CheckRevision();
            foreach (ValueWatch watch in _shownValues)
            {
                if (watch.IsOutdated(revision))
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>When the same layers may give another picture, or <see cref="Moment.Never"/>.</summary>
    public TimeSpan Due => HasNewValues ? TimeSpan.MinValue : Moment.Earliest(_animationDue, CatchUpDue);

    /// <summary>When layers that the last picture had to show as they were before can get further.</summary>
    public TimeSpan CatchUpDue
    {
        get
        {
            TimeSpan due = Moment.Never;
            foreach (UserLayers user in _users)
            {
                due = Moment.Earliest(due, user.CatchUpDue);
            }

            return due;
        }
    }

    /// <summary>Makes a single picture, and waits for the readings and fonts that it needs.</summary>
    public void ComposeAndWait(ReadOnlySpan<Layer> bottomToTop, Bitmap target, int subpage = 0)
    {
        Compose(bottomToTop, target, values.Clock.Time.Now(), subpage);
        while (IsPending)
        {
            Thread.Sleep(5);
            Compose(bottomToTop, target, values.Clock.Time.Now(), subpage);
        }
    }

    /// <summary>Composes layers that belong to no user.</summary>
    public void Compose(ReadOnlySpan<Layer> bottomToTop, Bitmap target, TimeSpan now, int subpage = 0)
    {
        _unowned.Clear();
        foreach (Layer layer in bottomToTop)
        {
            _unowned.Add(new StackedLayer(layer, new Author(Origin.Daemon), (0, _unowned.Count), subpage));
        }

        Compose(CollectionsMarshal.AsSpan(_unowned), page: null, version: 0, isLive: true, target, now);
    }

    /// <param name="page">The page that is up. Old pictures of any other are left out.</param>
    /// <param name="version">Counts changes to the layers, for <see cref="Progress"/>.</param>
    /// <param name="isLive">False, for a dark panel, has no values read.</param>
    public void Compose(
        ReadOnlySpan<StackedLayer> bottomToTop, string? page, long version, bool isLive, Bitmap target, TimeSpan now)
    {
        var request = new FrameRequest(version, values.CheckRevision(), now, isLive, _cover)
        {
            Published = _watches.Published,
        };
        AdmitUsers(bottomToTop, target.Format, now);
        _stack.Clear();
        _progress.Clear();
        IsPending = false;
        foreach (UserLayers user in _users)
        {
            Renderings += user.Update(bottomToTop, request);
            _progress.Add(user.Progress);
            IsPending |= user.IsPending && !user.IsBehind;
            foreach (UserLayers.Entry entry in user.Shown)
            {
                if (!user.IsBehind || (entry.Source.Layer.Page ?? page) == page)
                {
                    _stack.Add((entry, user.IsBehind));
                }

                // These are drawn first, so that nothing under them has to be.
                if (user.Author.Origin != Origin.Client && !user.IsBehind && entry.Source.Layer.Covers(width, height)
                    && entry.Source.Rank.CompareTo(request.Cover ?? (int.MinValue, long.MinValue)) > 0)
                {
                    request = request with { Cover = entry.Source.Rank };
                }
            }
        }

        _stack.Sort(static (one, other) => one.Entry.Source.Rank.CompareTo(other.Entry.Source.Rank));
        DrawStack(target, now);
    }

    private void AdmitUsers(ReadOnlySpan<StackedLayer> layers, PixelFormat format, TimeSpan now)
    {
        for (int index = _users.Count - 1; index >= 0; index--)
        {
            _users[index].RetireIfReplaced(layers);
            if (_users[index].IsIdle(now))
            {
                _users.RemoveAt(index);
            }
        }

        foreach (StackedLayer layer in layers)
        {
            if (!Knows(layer))
            {
                Admit(layer.Author, format);
            }
        }
    }

    private void Admit(Author author, PixelFormat format)
    {
        var user = new UserLayers(
            author,
            new Rect(0, 0, width, height),
            () => new LayerView(width, height, format, _watches.Open()),
            new DrawContext(values, _histories)
            {
                User = author.User,
                FreeEffort = author.Origin == Origin.Notification ? DrawingBudget.OrdinaryNotification : 0,
            },
            values.Clock.Time,
            inBackground ?? (static work => work()));
        _users.Insert(_users.FindLastIndex(other => other.Author.Origin <= author.Origin) + 1, user);
    }

    private bool Knows(StackedLayer layer)
    {
        foreach (UserLayers user in _users)
        {
            if (user.Owns(layer))
            {
                return true;
            }
        }

        return false;
    }

    private void DrawStack(Bitmap target, TimeSpan now)
    {
        int cover = _stack.Count - 1;
        while (cover >= 0 && !_stack[cover].Entry.Source.Layer.Covers(width, height))
        {
            cover--;
        }

        _cover = cover < 0 ? null : _stack[cover].Entry.Source.Rank;
        (_animationDue, Subpages) = (Moment.Never, 1);
        _shownValues.Clear();
        target.Clear();
        _dimBackgrounds.Clear();
        for (int index = Math.Max(0, cover); index < _stack.Count; index++)
        {
            (UserLayers.Entry entry, bool isBehind) = _stack[index];
            Layer layer = entry.Source.Layer;
            if (entry.View?.Shown is not { } drawing || !drawing.IsOf(layer))
            {
                // A layer with items gets here if it was covered when its user's layers were drawn.
                DrawFramebuffer(layer, target);
                _animationDue = entry.View is null || isBehind ? _animationDue : now;
                continue;
            }

            _dimBackgrounds.Draw(layer, drawing.Picture, 0, 0, target, drawing.Background);
            Subpages = Math.Max(Subpages, layer.Page is null ? 1 : drawing.Subpages);
            if (!isBehind)
            {
                _animationDue = Moment.Earliest(_animationDue, drawing.Due);
                _shownValues.Add(entry.View.Watch);
            }
        }
    }

    private void DrawFramebuffer(Layer layer, Bitmap target)
    {
        Rect area = layer.Area(width, height);
        if (layer.Blend == Blend.Opaque && layer.Framebuffer?.Bounds != area with { X = 0, Y = 0 })
        {
            target.Fill(area, Blend.Erase);
        }

        if (layer.Framebuffer is not null)
        {
            _dimBackgrounds.Draw(layer, layer.Framebuffer, area.X, area.Y, target);
        }
    }
}

/// <summary>Where a layer comes from. Layers are drawn in this order.</summary>
public enum Origin
{
    /// <summary>A preview or the farewell, which nobody else waits behind. It has no deadline.</summary>
    Daemon,
    Notification,
    File,
    Client,
}

/// <summary>Layers with equal authors are drawn in one pass.</summary>
/// <param name="Page">Keeps layer files apart, so that a slow page holds up no other.</param>
public readonly record struct Author(Origin Origin, uint? User = null, string? Page = null);

/// <param name="Rank">Its place in the stack, which is comparable from frame to frame.</param>
/// <param name="Subpage">Which to draw, if its repeats fill several.</param>
public readonly record struct StackedLayer(Layer Layer, Author Author, (int Z, long Serial) Rank, int Subpage = 0);

/// <param name="Version">The newest version that the user's layers are drawn whole for.</param>
/// <param name="ThrottledUntil">Until then the user counts as one who has run out of drawing time.</param>
/// <param name="IsCommon">Whether they are layer files or a notification, and not too slow to wait for.</param>
public readonly record struct UserProgress(uint? User, long Version, TimeSpan ThrottledUntil, bool IsCommon);
