using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Values;
using Oledd.Values.Sources;

namespace Oledd.Daemon.Frames;

/// <summary>
/// Follows the conditions of a scene's layers, on all pages, and tells the scene what changes. It works outside the
/// scene's lock, and draws nothing. Only the frame thread uses it.
/// </summary>
internal sealed class ConditionWatch(Scene scene, LiveValues values, ValueWatches watches, TimeProvider time)
{
    /// <summary>A layer must have been away this long to wake the panel again, in case it flaps.</summary>
    private static readonly TimeSpan Rearming = TimeSpan.FromMinutes(1);

    private readonly LayerProbe _probe = new(scene.Settings.Size.Width, scene.Settings.Size.Height, values);
    private readonly Dictionary<string, Watched> _byName = [];
    private readonly Dictionary<uint, DrawingBudget> _budgets = [];
    private readonly List<Watched> _queue = [];
    private LayerStack _layers = LayerStack.Empty;
    private int _first;

    /// <summary>When a condition may change by itself, or there is time for those that had to wait.</summary>
    public TimeSpan Due { get; private set; } = Moment.Never;

    /// <summary>Whether a layer's conditions wait for a reading.</summary>
    public bool IsPending { get; private set; }

    /// <summary>A layer whose conditions have never been read is not drawn.</summary>
    public bool Shows(Layer layer) =>
        !layer.HasConditions || _byName.GetValueOrDefault(layer.Name)?.State is LayerState.Empty or LayerState.Shown;

    /// <summary>Looks at the layers whose values may have changed. Returns whether the scene changed.</summary>
    /// <param name="isLive">False, for a dark panel, looks only at those that could light it.</param>
    public bool Update(LayerStack layers, bool isLive, TimeSpan now)
    {
        Adopt(layers);
        (Due, IsPending) = (Moment.Never, false);
        if (_queue.Count == 0)
        {
            return false;
        }

        int revision = values.CheckRevision();
        TimeSpan deadline = time.Now() + DrawingBudget.PerFrame;
        int? firstPutOff = null;
        bool changed = false;
        for (int count = 0; count < _queue.Count; count++)
        {
            int index = (_first + count) % _queue.Count;
            Watched watched = _queue[index];
            Look look = watched.LookFor(isLive);
            if (look != Look.Whole && !watched.Owned.Layer.Remembers)
            {
                watched.Values.Pause();
                continue;
            }

            if (watched.Values.IsOutdated(revision) || now >= watched.Due || look != watched.Look)
            {
                DrawingBudget? budget = BudgetOf(watched.Owned);
                if (budget is not null && (now < budget.ResumesAt || time.Now() > deadline))
                {
                    firstPutOff ??= index;
                    Due = Moment.Earliest(Due, Moment.Latest(now, budget.ResumesAt));
                    continue;
                }

                TimeSpan started = budget is null ? default : DrawingBudget.ReadMeter(time);
                OwnedLayer owned = watched.Owned;
                Finding finding = _probe.Examine(owned.Layer, now, watched.Values, look, owned.Client);
                budget?.Charge(DrawingBudget.ReadMeter(time) - started, now);
                (watched.Look, watched.Due) = (look, finding.Due);
                watched.IsPending = look == Look.Whole && finding.State is null;
                changed |= Report(watched, finding, now);
            }

            Due = Moment.Earliest(Due, watched.Due);
            IsPending |= watched.IsPending;
        }

        _first = firstPutOff ?? 0;
        return changed;
    }

    /// <summary>Returns whether the scene had to be told.</summary>
    private bool Report(Watched watched, Finding finding, TimeSpan now)
    {
        if (finding.State is not { } state)
        {
            return false;
        }

        Layer layer = watched.Owned.Layer;
        (bool wasShown, bool isShown) = (watched.State == LayerState.Shown, state == LayerState.Shown);
        bool appears = isShown && !wasShown;

        // The warning page appears anew with each further fault.
        bool hasNewFault = layer is { Page: "warning", Front: not null } && watched.Owned.File is not null
            && (watched.Faults ??= new FaultWatch(values, Rearming)).FindsNew(now);
        bool alerts = (appears && now >= watched.ArmedAt) || (isShown && hasNewFault);

        // A page that stays in front follows its own conditions at once, as for music that is paused and resumed.
        bool resumes = isShown && layer.Front == Front.Stay && (watched.State == LayerState.Hidden || watched.Yields);
        var news = new LayerNews(state, finding.Yields)
        {
            ComesToFront = layer.Front is not null && !finding.Yields && (alerts || resumes),
            Alerts = alerts,
            IsActivity = isShown && finding.Activity is not null && finding.Activity != watched.Activity,
        };
        bool isNews = state != watched.State || finding.Yields != watched.Yields || news.IsActivity || alerts;
        (watched.State, watched.Yields, watched.Activity) = (state, finding.Yields, finding.Activity);
        watched.ArmedAt = wasShown && !isShown ? now + Rearming : watched.ArmedAt;
        if (isNews)
        {
            scene.Follow(layer, news);
        }

        return isNews;
    }

    /// <summary>A layer that is set again keeps its state, so that it does not come to the front each time.</summary>
    private void Adopt(LayerStack layers)
    {
        if (layers == _layers)
        {
            return;
        }

        _layers = layers;
        _queue.Clear();
        foreach (OwnedLayer owned in layers.All)
        {
            bool isVisible = layers.IsVisible(owned);
            if (owned.Layer.Remembers || (owned.Layer.IsWatched && isVisible))
            {
                // A reload gives the layers from files new serial numbers.
                Watched? known = _byName.GetValueOrDefault(owned.Name);
                bool isSame = known is not null && (owned.File is not null || known.Owned.Serial == owned.Serial);
                Watched watched = isSame ? known! : new Watched(owned, watches.Open());
                if (isSame)
                {
                    _byName.Remove(owned.Name);
                }

                watched.Adopt(owned, isVisible);
                _queue.Add(watched);
            }
        }

        foreach (Watched gone in _byName.Values)
        {
            gone.Values.Close();
        }

        _byName.Clear();
        foreach (Watched watched in _queue)
        {
            _byName[watched.Owned.Name] = watched;
        }
    }

    /// <summary>Null for layer files, which have no limit.</summary>
    private DrawingBudget? BudgetOf(OwnedLayer owned) => owned.File is not null
        ? null
        : _budgets.GetValueOrDefault(owned.Owner) ?? (_budgets[owned.Owner] = new DrawingBudget());

    private sealed class Watched(OwnedLayer owned, ValueWatch values)
    {
        private bool _isVisible;

        public OwnedLayer Owned { get; private set; } = owned;

        /// <summary>Null until its conditions have been read.</summary>
        public LayerState? State { get; set; }

        public bool Yields { get; set; }

        public int? Activity { get; set; }

        public bool IsPending { get; set; }

        public FaultWatch? Faults { get; set; }

        public ValueWatch Values => values;

        /// <summary>How far it was looked into the last time.</summary>
        public Look Look { get; set; }

        public TimeSpan Due { get; set; } = TimeSpan.MinValue;

        public TimeSpan ArmedAt { get; set; } = TimeSpan.MinValue;

        /// <summary>On a dark panel, only a layer that could light it is worth the readings.</summary>
        public Look LookFor(bool isLive) => Owned.Layer switch
        {
            { Wake: true } or { Activity: not null } when _isVisible => Look.Whole,
            _ when !isLive => Look.PublishedMemory,
            { IsWatched: true } when _isVisible => Look.Whole,
            _ => Look.Memory,
        };

        public void Adopt(OwnedLayer latest, bool isVisible)
        {
            if (!ReferenceEquals(latest, Owned))
            {
                ConditionMemory.Inherit(latest.Layer, Owned.Layer);
                (Owned, Due) = (latest, TimeSpan.MinValue);
            }

            // A layer that is made visible again appears as a new one does.
            _isVisible = isVisible;
            if (!isVisible)
            {
                (State, Yields, Activity, ArmedAt) = (null, false, null, TimeSpan.MinValue);
            }
        }
    }
}
