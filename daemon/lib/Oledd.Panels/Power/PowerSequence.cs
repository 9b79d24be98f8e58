namespace Oledd.Panels.Power;

/// <summary>
/// The one state machine. It moves a phase at a time toward the goal, and never sleeps.
/// <code>
/// up:     Down → LogicSettling → InReset → LeavingReset → PumpStopping, and then wake, sleep or off
/// wake:   PumpStopping or Dark → Charging → Lit
/// sleep:  Charging or Lit → PumpStopping → Dark
/// off:    Dark → Discharging → Down
/// fault:  any phase → PumpStoppingAfterFault → Discharging → Down
/// </code>
/// </summary>
internal sealed class PowerSequence(
    PanelSettings settings, Chip chip, Rails rails, BusShare share, Tally tally, TimeProvider time)
{
    private static readonly TimeSpan VddDrains = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan VccSettles = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ResetPulse = TimeSpan.FromMilliseconds(1);

    private readonly Upkeep _upkeep = new(settings, chip, share, tally, time);
    private Phase _phase = Phase.Down;
    private TimeSpan _phaseEnds = TimeSpan.MinValue;
    private TimeSpan _reinitDue = Moment.Never;
    private PowerGoal _goal;
    private bool _reinitAsked;

    public Outage Outage { get; } = new();

    /// <summary>Whether display or pump could be on. The supplies stay on until both are known to be off.</summary>
    public bool MayBeLit { get; set; }

    public bool IsLit => _phase == Phase.Lit;

    public PanelState State => (_phase, _goal) switch
    {
        (Phase.Down, PowerGoal.Off) when !MayBeLit => PanelState.Off,
        (_, PowerGoal.Off) => PanelState.Stopping,
        _ when Outage.Cause is not null => PanelState.Absent,
        (Phase.Lit, _) => PanelState.On,
        (Phase.PumpStopping, PowerGoal.Asleep) => PanelState.Stopping,
        (Phase.Dark, PowerGoal.Asleep) => PanelState.Asleep,
        _ => PanelState.Starting,
    };

    private bool NeedsReinit => _reinitAsked || (_goal == PowerGoal.On && time.Now() >= _reinitDue);

    private TimeSpan PumpDelay => settings.SupplyInUse == Supply.Internal && rails.VccSwitchMayBeOn
        ? settings.Model.Controller.Discharge
        : default;

    public TimeSpan Step(PowerGoal goal, bool reinit)
    {
        _goal = goal;
        _reinitAsked |= reinit;
        Phase before;
        do
        {
            before = _phase;
            try
            {
                Advance();
            }
            catch (IOException failure)
            {
                Fail(failure.Message);
            }
        }
        while (_phase != before);

        TimeSpan due = _phase switch
        {
            Phase.Down when State == PanelState.Off => Moment.Never,
            Phase.Down when _goal != PowerGoal.Off => Moment.Latest(_phaseEnds, Outage.NextRetry),
            Phase.Dark => Moment.Never,
            Phase.Lit => Moment.Earliest(_upkeep.Due, _reinitDue),
            _ => _phaseEnds,
        };
        return Moment.Latest(due, chip.PausedUntil);
    }

    private void Advance()
    {
        TimeSpan now = time.Now();
        if (now < chip.PausedUntil)
        {
            return;
        }

        bool waited = now >= _phaseEnds;
        switch (_phase)
        {
            case Phase.Down when waited && (_goal == PowerGoal.Off ? MayBeLit : time.Now() >= Outage.NextRetry):
                PowerLogic();
                break;
            case Phase.LogicSettling when waited:
                rails.HoldReset(true);
                Enter(Phase.InReset, rails.HasReset ? ResetPulse : default);
                break;
            case Phase.InReset when waited:
                rails.HoldReset(false);
                Enter(Phase.LeavingReset, rails.HasReset ? ResetPulse : default);
                break;
            case Phase.LeavingReset when waited:
                (_reinitAsked, _reinitDue) = (false, Moment.Never);
                Darken();
                break;
            case Phase.PumpStopping when waited:
                rails.SwitchVcc(on: false);
                Enter(Phase.Dark);
                break;
            case Phase.PumpStopping when _goal == PowerGoal.On && !NeedsReinit:
                // VBAT is about to be needed again, so it stays on and there is nothing to wait for.
                Charge();
                break;
            case Phase.PumpStoppingAfterFault when waited:
                Attempt(() => rails.SwitchVcc(on: false));
                Discharge();
                break;
            case Phase.Dark when _goal == PowerGoal.Off:
                Outage.End();
                Discharge();
                break;
            case Phase.Dark when NeedsReinit:
                tally.Reinits++;
                Discharge();
                break;
            case Phase.Dark when _goal == PowerGoal.On:
                Charge();
                break;
            case Phase.Dark:
                EndOutage();
                break;
            case Phase.Charging when _goal != PowerGoal.On:
            case Phase.Lit when _goal != PowerGoal.On || NeedsReinit:
                Darken();
                break;
            case Phase.Charging when waited:
                Light();
                break;
            case Phase.Lit:
                bool kept = _upkeep.Run();
                if (!kept)
                {
                    _reinitAsked = true;
                    Darken();
                }

                break;
            case Phase.Discharging when waited:
                RemoveLogicPower();
                break;
        }
    }

    private void Enter(Phase phase, TimeSpan delay = default) => (_phase, _phaseEnds) = (phase, time.Now() + delay);

    private void PowerLogic()
    {
        chip.Connect();
        rails.Connect();
        MayBeLit = true;
        rails.SwitchVdd(on: true);
        TimeSpan settling = settings.Model.Controller.VddSettles;
        Enter(Phase.LogicSettling, rails.SwitchesVdd || rails.HasReset ? settling : default);
    }

    private void Darken()
    {
        chip.Darken();
        MayBeLit = false;
        Enter(Phase.PumpStopping, PumpDelay);
    }

    /// <summary>Waking loads everything too, because no refresh undoes noise during sleep.</summary>
    private void Charge()
    {
        chip.Load();
        rails.SwitchVcc(on: true);
        MayBeLit = true;
        chip.StartPump();
        Enter(Phase.Charging, VccSettles);
    }

    private void Light()
    {
        chip.Light();
        _upkeep.Start();
        _reinitDue = Moment.Earliest(_reinitDue, time.Now().Plus(settings.ReinitEvery));
        EndOutage();
        Enter(Phase.Lit);
    }

    private void Discharge() =>
        Enter(Phase.Discharging, rails.SwitchesVdd ? settings.Model.Controller.Discharge : default);

    private void RemoveLogicPower()
    {
        bool switchesVdd = rails.SwitchesVdd;
        if (switchesVdd)
        {
            Attempt(chip.LowerLines);
            Attempt(() => rails.HoldReset(true));
            Attempt(() => rails.SwitchVdd(on: false));
        }

        Enter(Phase.Down, switchesVdd ? VddDrains : default);
    }

    private void EndOutage()
    {
        tally.Recoveries += Outage.Cause is null ? 0 : 1;
        Outage.End();
    }

    /// <summary>
    /// A chip that does not answer can be darkened only by reset. Without a reset line the supplies stay on while
    /// the chip is tried again: a few times when stopping, otherwise for half a minute.
    /// </summary>
    private void Fail(string cause)
    {
        tally.Errors++;
        Outage.Extend(cause, time.Now());
        bool isReset = rails.HasReset && Attempt(() => rails.HoldReset(true));
        bool isWorthWaiting = _goal == PowerGoal.Off ? Outage.MayBeAGlitch : !Outage.IsLong;
        if (MayBeLit && !isReset && isWorthWaiting)
        {
            Enter(Phase.Down);
            return;
        }

        MayBeLit = false;
        Enter(Phase.PumpStoppingAfterFault, PumpDelay);
    }

    /// <summary>On the way down, a step that fails must not keep the others from being taken.</summary>
    private bool Attempt(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (IOException failure)
        {
            tally.Errors++;
            Outage.Extend(failure.Message, time.Now());
            return false;
        }
    }
}
