using Microsoft.Extensions.Logging;
using Oledd.Daemon.Care;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Layers.Values;
using Oledd.Panels;

namespace Oledd.Daemon.Frames;

/// <summary>
/// Makes one panel follow its scene. Each step does what is due and says when the next is, and never sleeps,
/// so a thread can run it in real time and a test in virtual time.
/// </summary>
internal sealed class FrameLoop(
    Scene scene, PanelDriver driver, WearMap wear, LiveValues values, TimeProvider time, ILogger log)
{
    private readonly Pacer _pacer = new();
    private readonly Fade _fade = new();
    private readonly List<Layer> _layers = [];
    private long _renderedVersion;
    private TimeSpan? _askedAt;
    private TimeSpan _lastFrameTook;
    private Progress _progress = Progress.Rendered;

    /// <summary>How far the latest picture has come.</summary>
    private enum Progress
    {
        Rendered,
        WithDriver,
        OnGlass,
    }

    public Renderer Renderer { get; } = new(scene.Settings, values, wear);

    public PanelWatch Watch { get; } = new(scene.Settings.Name, scene.Events, log);

    public FrameMeter Meter { get; } = new();

    public Waiters Waiters { get; } = new();

    /// <summary>Until this moment a change could not be shown anyway, and more changes are likely.</summary>
    public TimeSpan PacedUntil { get; private set; } = TimeSpan.MinValue;

    /// <summary>Returns when to step again, unless the scene changes sooner.</summary>
    public TimeSpan Step()
    {
        TimeSpan now = time.Now();
        Cue cue = scene.Advance(now);
        if (now >= FrameDue(cue))
        {
            Render(cue, now);
        }

        _fade.Follow(cue.Brightness, visible: driver.State == PanelState.On, now);
        driver.Brightness = _fade.Level;
        if (cue.Reinit)
        {
            driver.Reinitialize();
        }

        TimeSpan driverDue = Drive(cue.Goal);
        Report(cue);
        return Moment.Earliest(Moment.Earliest(cue.Due, FrameDue(cue)), Moment.Earliest(_fade.Due, driverDue));
    }

    /// <summary>
    /// Takes a step toward a dark panel, or one that shows only the farewell. Returns null once there.
    /// </summary>
    public TimeSpan? StepToStop(Layer? farewell)
    {
        if (farewell is not null && Renderer.Render([farewell], scene.Settings.Care, time.Now()))
        {
            _progress = Progress.Rendered;
        }

        TimeSpan due = Drive(farewell is null ? PowerGoal.Off : PowerGoal.On);
        bool arrived = farewell is null
            ? driver.State == PanelState.Off
            : driver.IsCurrent || driver.State == PanelState.Absent;
        if (!arrived)
        {
            return due;
        }

        wear.Darken();
        Waiters.Settle(long.MaxValue, Meter.Shown, PanelState.Absent.Spelling());
        return null;
    }

    private TimeSpan FrameDue(Cue cue)
    {
        if (cue.Version > _renderedVersion)
        {
            return _pacer.NextSlot;
        }

        // Nothing is animated on a dark panel.
        TimeSpan animationDue = cue.Goal == PowerGoal.On ? Renderer.Due(cue.Settings.Care) : Moment.Never;
        return Moment.Latest(_pacer.NextSlot, animationDue);
    }

    private void Render(Cue cue, TimeSpan now)
    {
        (long version, TimeSpan? askedAt) = scene.TakeFrame(_layers);
        bool differs = Renderer.Render(_layers, cue.Settings.Care, now);
        bool lit = cue.Goal == PowerGoal.On && driver.State == PanelState.On;

        // No bus slows a dark panel down, so it keeps the pace that the bus last set.
        TimeSpan period = cue.Settings.FramePeriod;
        _pacer.TakeSlot(now, lit ? period : Moment.Latest(period, _lastFrameTook));
        PacedUntil = askedAt is not null ? _pacer.NextSlot : TimeSpan.MinValue;

        Meter.CountCoalesced(lit ? Math.Max(0, version - _renderedVersion - 1) : 0);
        _askedAt = lit && differs ? askedAt : null;
        _renderedVersion = version;

        // A request that changes no pixel is a frame too, or a client that paces itself by frames would stall.
        if (differs || askedAt is not null)
        {
            _progress = Progress.Rendered;
        }
    }

    private TimeSpan Drive(PowerGoal goal)
    {
        driver.Goal = goal;
        bool hasNewFrame = goal == PowerGoal.On && _progress == Progress.Rendered;
        if (hasNewFrame)
        {
            driver.Show(Renderer.Glass);
            _progress = Progress.WithDriver;
        }

        (TimeSpan started, PanelCounters before) = (time.Now(), driver.Counters);
        TimeSpan due = driver.Step();
        if (hasNewFrame && driver.IsCurrent)
        {
            _lastFrameTook = time.Now() - started;
        }

        if (driver.Counters.Transfers != before.Transfers)
        {
            // A real bus takes at least its modelled time, and a virtual one takes none.
            TimeSpan ended = time.Now();
            Meter.AddBusTime(Moment.Latest(ended - started, driver.Counters.BusTime - before.BusTime), ended);
        }

        if (driver.State == PanelState.On)
        {
            wear.Shine(Renderer.Glass, _fade.Level);
        }
        else
        {
            wear.Darken();
        }

        Watch.Observe(driver);
        return due;
    }

    private void Report(Cue cue)
    {
        // A version that came in during this step may ask for more than its picture, such as sleep.
        long done = Math.Min(_renderedVersion, cue.Version);
        if (cue.Goal == PowerGoal.On && driver.IsCurrent)
        {
            CountFrame();
            Waiters.Settle(done, Meter.Shown, whyNotShown: null);
        }
        else if (driver.State == PanelState.Absent)
        {
            Waiters.Settle(done, Meter.Shown, PanelState.Absent.Spelling());
        }
        else if ((driver.State, cue.Goal) is (PanelState.Asleep, PowerGoal.Asleep) or (PanelState.Off, PowerGoal.Off))
        {
            Waiters.Settle(done, Meter.Shown, PanelState.Asleep.Spelling());
        }
    }

    private void CountFrame()
    {
        if (_progress != Progress.WithDriver)
        {
            return;
        }

        _progress = Progress.OnGlass;
        if (_askedAt is { } askedAt && driver.LastFrameStart >= askedAt)
        {
            Meter.AddLatency(driver.LastFrameStart - askedAt);
        }

        scene.Events.FrameShown(Meter.CountFrame());
    }
}
