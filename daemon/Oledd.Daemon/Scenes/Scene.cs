using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Scenes;

/// <summary>
/// All that is asked of one panel. Clients use its parts only inside <see cref="Change"/> or <see cref="Read"/>;
/// the frame thread takes what it needs and lets go, so nobody ever waits here for a bus.
/// </summary>
internal sealed class Scene
{
    private readonly Lock _gate = new();
    private readonly TimeProvider _time;

    // What the frame thread last found out about the layers that follow values.
    private readonly Dictionary<string, LayerNews> _states = [];
    private long _version = 1;
    private TimeSpan? _oldestRequest;
    private bool _wantsFreshValues;

    public Scene(DisplaySettings settings, FontLibrary fonts, PanelEvents events, WallClock clock)
    {
        _time = clock.Time;
        Settings = settings;
        Fonts = fonts;
        Events = events;
        Pages = new PageRotation(events);
        Notices = new NoticeQueue(events);
        Light = new LightPolicy(settings.Care, settings.Brightness, clock);
    }

    /// <summary>The frame thread has something new to look at.</summary>
    public event Action? Changed;

    /// <summary>A layer that should survive a restart was made, changed or removed.</summary>
    public event Action? KeptLayersChanged;

    public DisplaySettings Settings { get; private set; }

    public FontLibrary Fonts { get; private set; }

    public LayerReader Reader => new(Fonts, Settings.Size.Width, Settings.Size.Height, Settings.Hardware.Model.Format);

    public PanelEvents Events { get; }

    public LayerStack Layers { get; private set; } = LayerStack.Empty;

    public PageRotation Pages { get; }

    public NoticeQueue Notices { get; }

    public LightPolicy Light { get; }

    /// <summary>They belong to the scene, so that they can wait while one driver replaces another.</summary>
    public Waiters Waiters { get; } = new();

    /// <summary>The machine is going to sleep, so the panel must be powered down.</summary>
    public bool Suspended { get; set; }

    public bool WantsReinit { get; set; }

    public long Version => Interlocked.Read(ref _version);

    public T Read<T>(Func<T> read)
    {
        lock (_gate)
        {
            return read();
        }
    }

    /// <summary>Makes a change that no frame can show half of. To refuse it, throw before altering anything.</summary>
    public void Change(Action change)
    {
        TimeSpan askedAt = _time.Now();
        lock (_gate)
        {
            change();
            _version++;
            _oldestRequest ??= askedAt;
        }

        Changed?.Invoke();
    }

    /// <summary>Asks for a frame, because a value that the panel follows has changed.</summary>
    public void Touch() => Change(static () => { });

    /// <summary>Asks for a picture with fresh values, even if the panel is dark.</summary>
    public void Redraw() => Change(() => _wantsFreshValues = true);

    public void Configure(DisplaySettings settings, FontLibrary fonts, IReadOnlyList<OwnedLayer> fileLayers)
    {
        // A brightness that a client set stands until the key itself is changed.
        if (settings.Brightness != Settings.Brightness)
        {
            SetBrightness(settings.Brightness);
        }

        Settings = settings;
        Fonts = fonts;
        Events.Panel = settings.Name;
        Light.Settings = settings.Care;
        SetLayers(Layers.WithFiles(fileLayers), "removed");
        Pages.Follow(Layers, StateOf, Stays, settings.PageDwell);
    }

    public void SetBrightness(int percent)
    {
        if (percent != Light.Brightness)
        {
            Light.Brightness = percent;
            Events.BrightnessChanged(percent);
        }
    }

    /// <param name="reason">Why the layers that it lacks are gone.</param>
    public void SetLayers(LayerStack layers, string reason)
    {
        LayerStack before = Layers;
        Layers = layers;
        if (layers.HasNewLayersSince(before))
        {
            Light.NoteActivity();
        }

        if (!layers.IsArrangedAs(before))
        {
            Pages.Follow(layers, StateOf, Stays, Settings.PageDwell);
            foreach (OwnedLayer gone in layers.GoneSince(before))
            {
                _states.Remove(gone.Name);
                Events.LayerGone(gone.Name, reason);
            }
        }

        if (!layers.KeepsTheSameAs(before))
        {
            KeptLayersChanged?.Invoke();
        }
    }

    /// <summary>Drops a closed connection's transient layers and its hold.</summary>
    public void Forget(Caller caller)
    {
        if (Read(() => Light.IsHeldBy(caller) || Layers.All.Any(layer => layer.Connection == caller)))
        {
            Change(() =>
            {
                Light.Release(caller);
                SetLayers(Layers.Without(layer => layer.Connection == caller), "disconnected");
            });
        }
    }

    /// <summary>For the frame thread: lets time pass, and says what is wanted now.</summary>
    public SceneState Advance(TimeSpan now)
    {
        lock (_gate)
        {
            Light light = Light.Decide();
            PowerGoal goal = Suspended ? PowerGoal.Off : light.Awake ? PowerGoal.On : PowerGoal.Asleep;

            bool changed = ExpireLayers(now);
            changed |= Notices.Advance(now);
            changed |= Pages.Advance(goal == PowerGoal.On && ShowsPages(), now);
            _version += changed ? 1 : 0;

            TimeSpan due = Moment.Earliest(
                Moment.Earliest(Layers.FirstExpiry, Notices.Due), Moment.Earliest(Pages.Due, light.Until));
            var state = new SceneState(
                _version, goal, light.Brightness, light.Dimmed, WantsReinit, due, Settings, Layers);
            WantsReinit = false;
            return state;
        }
    }

    /// <summary>For the frame thread: takes what is to be drawn.</summary>
    public SceneContent TakeFrame()
    {
        lock (_gate)
        {
            var content = new SceneContent(
                _version, Layers, Pages.Current, Pages.Subpage, Notices.Showing, Fonts, _oldestRequest,
                _wantsFreshValues);
            (_oldestRequest, _wantsFreshValues) = (null, false);
            return content;
        }
    }

    /// <summary>For the frame thread: acts on what has become of a layer's conditions.</summary>
    public void Follow(Layer layer, LayerNews news)
    {
        lock (_gate)
        {
            if (Layers.Find(layer.Name) is null)
            {
                return;
            }

            _version++;
            _states[layer.Name] = news;
            Pages.Follow(Layers, StateOf, Stays, Settings.PageDwell);
            if (news.ComesToFront)
            {
                Pages.BringToFront(layer.Page);
            }

            // As for a notification: one that wakes leaves night hours alone, and any other only ends dimming.
            if (news.Alerts && layer.Wake)
            {
                Light.Wake(evenAtNight: false);
            }
            else if (news.IsActivity || (news.Alerts && news.ComesToFront && Light.Decide().Awake))
            {
                Light.NoteActivity();
            }
        }
    }

    /// <summary>For the frame thread, after conditions may have turned the page.</summary>
    public SceneContent WithCurrentPage(SceneContent content)
    {
        lock (_gate)
        {
            return content with { Page = Pages.Current, Subpage = Pages.Subpage };
        }
    }

    /// <summary>For the frame thread: says how many subpages a page has. Returns whether that is news.</summary>
    public bool CountSubpages(string? page, int subpages)
    {
        lock (_gate)
        {
            return Pages.CountSubpages(page, subpages);
        }
    }

    /// <summary>Null until the layer's conditions have been read.</summary>
    private LayerState? StateOf(Layer layer)
    {
        if (!layer.IsWatched)
        {
            return LayerState.Shown;
        }

        return _states.TryGetValue(layer.Name, out LayerNews news) ? news.State : null;
    }

    private bool Stays(Layer layer) =>
        layer.Front == Front.Stay && _states.TryGetValue(layer.Name, out LayerNews news) && !news.Yields;

    /// <summary>Whether turning the page could be seen.</summary>
    private bool ShowsPages()
    {
        (int width, int height) = Settings.Size;
        for (int index = Layers.All.Length - 1; index >= 0 && Notices.Showing is null; index--)
        {
            Layer layer = Layers.All[index].Layer;
            bool isShown = layer.Visible && StateOf(layer) != LayerState.Hidden;
            if (isShown && (layer.Page is not null || layer.Covers(width, height)))
            {
                return layer.Page is not null;
            }
        }

        return false;
    }

    private bool ExpireLayers(TimeSpan now)
    {
        if (now < Layers.FirstExpiry)
        {
            return false;
        }

        SetLayers(Layers.WithoutExpired(now), "expired");
        return true;
    }
}
