using Microsoft.Extensions.Logging;
using Oledd.Daemon.Care;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;

namespace Oledd.Daemon.Frames;

/// <summary>
/// Makes one panel follow its scene. Each step does what is due and says when the next is, and never sleeps,
/// so a thread can run it in real time and a test in virtual time.
/// </summary>
/// <param name="watches">Learn which values the panel shows, tests or follows.</param>
/// <param name="inBackground">Runs slow drawing elsewhere, and then has the loop stepped.</param>
internal sealed class FrameLoop(
    Scene scene, IOutput output, WearMap wear, LiveValues values, ValueWatches watches, Action<Action> inBackground,
    TimeProvider time, ILogger log)
{
    /// <summary>How long a frame is held for readings that it has just asked for, so that it appears whole.</summary>
    private static readonly TimeSpan LongestHold = TimeSpan.FromMilliseconds(20);

    private readonly Presenter _presenter = new(scene, output, wear, time, log);
    private readonly Pacer _pacer = new();
    private readonly ClientPace _clients = new();
    private readonly Fade _fade = new();
    private readonly ConditionWatch _conditions = new(scene, values, watches, time);
    private long _renderedVersion;
    private TimeSpan? _askedAt;
    private TimeSpan? _holdEnds;
    private bool _isHolding;
    private bool _wantsFreshValues;

    public Renderer Renderer { get; } = new(scene.Settings, values, watches, wear, inBackground);

    public PanelWatch Watch => _presenter.Watch;

    public AutoBrightness AutoBrightness { get; } = new(scene.Settings.Name, values, watches.Open(), log);

    public FrameMeter Meter => _presenter.Meter;

    /// <inheritdoc cref="Pacer.PacedUntil"/>
    public TimeSpan PacedUntil => _pacer.PacedUntil;

    /// <inheritdoc cref="Waiters.WaitFor"/>
    public Task<ChangeResult> WaitFor(long version, uint? user, bool withFiles = false)
    {
        _clients.NoteWait();
        return scene.Waiters.WaitFor(version, user, withFiles);
    }

    /// <summary>Returns when to step again, unless the scene changes sooner.</summary>
    public TimeSpan Step()
    {
        TimeSpan now = time.Now();
        SceneState state = scene.Advance(now);
        watches.Pin();
        while (_conditions.Update(state.Layers, IsLive(state), now))
        {
            // A condition that wakes the panel makes all the others matter.
            bool wasLive = IsLive(state);
            SceneState followed = scene.Advance(now);
            state = followed with { Reinit = state.Reinit || followed.Reinit };
            if (IsLive(state) == wasLive)
            {
                break;
            }
        }

        bool isOutdated = now >= FrameDue(state) && Render(state, now);
        if (state.Version > _renderedVersion && !_isHolding)
        {
            _pacer.NoteWaitingChange();
        }

        AutoBrightness.Update(state.Settings.Care.Curve, isAwake: state.Goal == PowerGoal.On, now);
        _fade.Follow(AutoBrightness.Scale(state.Brightness), visible: _presenter.Status.State == PanelState.On, now);
        // A dark panel would light up with its old picture or its old brightness while the new one is awaited.
        bool waits = AutoBrightness.IsWaiting || (_isHolding && _presenter.Goal == PowerGoal.Asleep);
        PowerGoal goal = waits && state.Goal == PowerGoal.On ? _presenter.Goal : state.Goal;
        TimeSpan outputDue = _presenter.Step(new(goal, _fade.Level) { Reinit = state.Reinit }, Renderer.Frame);
        AnswerWaiters(state);
        TimeSpan sceneDue = isOutdated ? now : Moment.Earliest(state.Due, _conditions.Due);
        TimeSpan lightDue = Moment.Earliest(_fade.Due, AutoBrightness.Due);
        return Moment.Earliest(Moment.Earliest(sceneDue, FrameDue(state)), Moment.Earliest(lightDue, outputDue));
    }

    /// <summary>
    /// Takes a step toward a dark panel, or one that shows only the farewell. Returns null once there.
    /// </summary>
    public TimeSpan? StepToStop(Layer? farewell)
    {
        scene.Waiters.Hold();
        if (farewell is not null)
        {
            TimeSpan now = time.Now();
            watches.Pin();
            Renderer.Compose(farewell, now);
            if (Renderer.Compositor.IsPending)
            {
                return now + LongestHold;
            }

            if (Renderer.Finish(scene.Settings.Care, Lighting.Dark, now))
            {
                _presenter.Submit(differs: true, nextDue: null);
            }
        }

        PowerGoal goal = farewell is null ? PowerGoal.Off : PowerGoal.On;
        TimeSpan due = _presenter.Step(new(goal, _fade.Level) { Hurry = true }, Renderer.Frame);
        bool arrived = farewell is null
            ? _presenter.Status.State == PanelState.Off
            : _presenter.Status.IsCurrent || _presenter.Status.State == PanelState.Absent;
        if (!arrived)
        {
            return due;
        }

        wear.Darken();
        return null;
    }

    private TimeSpan FrameDue(SceneState state)
    {
        bool isComplete = !Renderer.Compositor.IsPending && !_conditions.IsPending;
        if (_isHolding)
        {
            return Renderer.Compositor.HasNewValues || isComplete ? TimeSpan.MinValue : _holdEnds!.Value;
        }

        // A hold that ran out ends with one more frame, when the readings are there.
        bool endsHold = _holdEnds is not null && isComplete;
        if (state.Version > _renderedVersion || endsHold)
        {
            return _pacer.NextSlot;
        }

        bool follows = IsLive(state) || Renderer.Compositor.IsPending;
        TimeSpan due = follows ? Renderer.Due(state.Settings.Care, LightingOf(state)) : Renderer.Compositor.CatchUpDue;
        return Moment.Latest(_pacer.NextSlot, due);
    }

    /// <summary>On a dark panel nothing is animated and no value is read, except for a screenshot.</summary>
    private bool IsLive(SceneState state) => state.Goal == PowerGoal.On || _wantsFreshValues;

    private Lighting LightingOf(SceneState state) =>
        state.Dimmed ? Lighting.Dimmed : _presenter.Status.State == PanelState.On ? Lighting.Bright : Lighting.Dark;

    /// <summary>Returns whether it changed the scene, so that the state is out of date.</summary>
    private bool Render(SceneState state, TimeSpan now)
    {
        SceneContent content = scene.TakeFrame();
        _askedAt ??= content.AskedAt;
        _wantsFreshValues |= content.WantsFreshValues;

        // Layers and values may be newer than the state, and no frame may show half a change.
        bool isNewer = watches.Pin() || content.Version != state.Version || content.WantsFreshValues;
        bool changed = isNewer && _conditions.Update(content.Layers, IsLive(state), now);
        if (changed)
        {
            content = scene.WithCurrentPage(content);
        }

        Renderer.Compose(content, _conditions, IsLive(state), now);
        changed |= scene.CountSubpages(content.Page, Renderer.Compositor.Subpages);

        bool isPending = Renderer.Compositor.IsPending || _conditions.IsPending;
        _wantsFreshValues &= isPending;
        _holdEnds = isPending ? _holdEnds ?? now + LongestHold : null;
        _isHolding = now < _holdEnds;
        if (_isHolding)
        {
            return changed;
        }

        FinishFrame(state, content.Version, now);
        return changed;
    }

    private void FinishFrame(SceneState state, long version, TimeSpan now)
    {
        bool differs = Renderer.Finish(state.Settings.Care, LightingOf(state), now);
        bool lit = state.Goal == PowerGoal.On && _presenter.Status.State == PanelState.On;

        // No bus slows a dark panel down, so it keeps the pace that the bus last set.
        TimeSpan period = state.Settings.FramePeriod;
        _pacer.TakeSlot(now, lit ? period : Moment.Latest(period, _presenter.LastFrameTook), _askedAt);

        long changes = lit ? version - _renderedVersion : 0;
        _clients.NoteFrame(changes, differs, now);

        // A frame that still waits for the bus gives way to this one.
        changes += changes > 0 && _presenter.IsBehind ? 1 : 0;
        Meter.FrameRendered(changes, lit && differs ? _askedAt : null, Renderer.Compositor.Progress);

        // A request that changes no pixel is a frame too, or a client that paces itself by frames would stall.
        if (differs || _askedAt is not null)
        {
            TimeSpan needed = Moment.Earliest(Renderer.Compositor.Due, _clients.Deadline(now));
            _presenter.Submit(differs, nextDue: Moment.Latest(_pacer.NextSlot, needed));
        }

        (_renderedVersion, _askedAt) = (version, null);
    }

    private void AnswerWaiters(SceneState state)
    {
        bool isShown = state.Goal == PowerGoal.On && _presenter.Status.IsCurrent;
        PanelState? darkness = (_presenter.Status.State, state.Goal) switch
        {
            (PanelState.Absent, _) => PanelState.Absent,
            (PanelState.Asleep, PowerGoal.Asleep) or (PanelState.Off, PowerGoal.Off) => PanelState.Asleep,
            _ => null,
        };
        if (!_isHolding && (isShown || darkness is not null))
        {
            // A version that came in during this step may ask for more than its picture, such as sleep.
            long done = Math.Min(_renderedVersion, state.Version);
            scene.Waiters.Settle(done, Renderer.Compositor.Progress, Meter.Shown, darkness?.Spelling());
        }
    }
}
