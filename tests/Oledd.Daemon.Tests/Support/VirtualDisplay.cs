using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Frames;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Panels;
using Oledd.Panels.Emulation;
using Oledd.Protocol;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Support;

/// <summary>A scene, the real frame loop and driver, and an emulated panel, on virtual time. It starts lit.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    private readonly PanelDriver _driver;
    private TimeSpan _due = TimeSpan.MinValue;

    public VirtualDisplay(params string[] keys)
        : this(keys, machine: null)
    {
    }

    /// <param name="machine">The folder of an imitated machine to take values from.</param>
    public VirtualDisplay(string[] keys, string? machine)
    {
        DisplaySettings settings = Settings.Panel(keys);
        var time = new CostlyTime(this);
        Values = machine is null
            ? new(time, threaded: false) { Bugs = Log.Bugs }
            : new(time, threaded: false, machine) { Bugs = Log.Bugs };
        Scene = new Scene(settings, new FontLibrary([], []), new PanelEvents("main", Hub), new WallClock(Time));
        Panel = new EmulatedPanel(settings.Hardware, Time);
        PanelModel model = settings.Hardware.Model;
        Wear = new WearMap(model.Width, model.Height, Time, model.Format);
        _driver = new PanelDriver(settings.Hardware, Time, Panel);
        var watches = new ValueWatches(Values, Scene.Touch);
        Loop = new FrameLoop(Scene, _driver, Wear, Values, watches, Background.Enqueue, Time, Log);
        Scene.Changed += Wake;
        Values.Arrived += Wake;
        Run(seconds: 1);
        Hub.Subscribe(this, EventNames.All, panel: null, Events.Add);
    }

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 6, 1, 12, 0, 0, TimeSpan.Zero));

    public EventHub Hub { get; } = new();

    public RecordingLog Log { get; } = new();

    public List<PanelEvent> Events { get; } = [];

    public LiveValues Values { get; }

    /// <summary>Whether readings that are asked for never come.</summary>
    public bool SamplerHangs { get; set; }

    /// <summary>Drawing that has been handed to another thread, and stays undone until a test does it.</summary>
    public Queue<Action> Background { get; } = [];

    /// <summary>How long each item takes to draw.</summary>
    public TimeSpan ItemCost { get; set; }

    public Scene Scene { get; }

    public EmulatedPanel Panel { get; }

    public WearMap Wear { get; }

    public FrameLoop Loop { get; }

    /// <summary>How often the frame thread would have woken.</summary>
    public int Steps { get; private set; }

    /// <summary>How late it wakes from every sleep.</summary>
    public TimeSpan Lateness { get; set; }

    /// <summary>What the bug log must hold in the end.</summary>
    public string[] ExpectedBugs { get; set; } = [];

    public Bitmap? Glass => Panel.ReadGlass();

    private bool IsPaced => Loop.PacedUntil > Time.Now();

    public IEnumerable<PanelEvent> EventsNamed(string name) => Events.Where(happened => happened.Event == name);

    /// <summary>Steps the loop whenever it asks to be, as its thread would.</summary>
    public void Run(double seconds)
    {
        TimeSpan end = Time.Now() + TimeSpan.FromMilliseconds(Math.Round(seconds * 1000));
        while (true)
        {
            TimeSpan samplerDue = SamplerHangs ? Moment.Never : Values.Sample();
            if (samplerDue < _due && samplerDue <= end)
            {
                Time.Advance(Moment.Latest(samplerDue - Time.Now(), TimeSpan.Zero));
                continue;
            }

            if (_due > end)
            {
                break;
            }

            if (_due > Time.Now())
            {
                Time.Advance(_due - Time.Now() + Lateness);
            }

            _due = Loop.Step();
            _due = IsPaced ? Moment.Earliest(_due, Loop.PacedUntil) : _due;
            Steps++;
        }

        Time.Advance(Moment.Latest(end - Time.Now(), TimeSpan.Zero));
    }

    public void FinishBackground()
    {
        Background.Dequeue()();
        Wake();
    }

    public void Put(Layer layer, uint user = 0)
    {
        var owned = new OwnedLayer(layer, user) { Expires = Time.Now().Plus(layer.Ttl ?? Moment.Never) };
        Scene.Change(() => Scene.SetLayers(Scene.Layers.With(owned), "removed"));
    }

    public void Put(string name, string json, uint user = 0)
    {
        using var fields = JsonDocument.Parse(json);
        Put(Scene.Reader.Set(new Layer(name), new Fields(fields.RootElement)), user);
    }

    public void PutFile(string name, string json)
    {
        Layer layer = Scene.Reader.Set(new Layer(name), new Fields(JsonElement.Parse(json)));
        var owned = new OwnedLayer(layer, Owner: 0) { File = $"{name}.json" };
        Scene.Change(() => Scene.SetLayers(Scene.Layers.With(owned), "removed"));
    }

    public void Show(Bitmap picture) => Put(new Layer("picture") { Framebuffer = picture });

    public Task<ChangeResult> Shown(uint user = 0) => Loop.WaitFor(Scene.Version, user);

    public void Dispose()
    {
        _driver.Dispose();
        Assert.Empty(Panel.Violations);
        Assert.Equal(ExpectedBugs, Log.Bugs.Lines);
    }

    private void Wake() => _due = IsPaced ? _due : TimeSpan.MinValue;

    /// <summary>Drawing looks at monotonic time for each item. A look that goes with the wall clock is free.</summary>
    private sealed class CostlyTime(VirtualDisplay display) : TimeProvider
    {
        private bool _isFree;

        public override TimeZoneInfo LocalTimeZone => display.Time.LocalTimeZone;

        public override long TimestampFrequency => display.Time.TimestampFrequency;

        public override DateTimeOffset GetUtcNow()
        {
            _isFree = true;
            return display.Time.GetUtcNow();
        }

        public override long GetTimestamp()
        {
            display.Time.Advance(_isFree ? TimeSpan.Zero : display.ItemCost);
            _isFree = false;
            return display.Time.GetTimestamp();
        }
    }
}
