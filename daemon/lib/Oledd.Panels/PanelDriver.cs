using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Buses;
using Oledd.Panels.Emulation;
using Oledd.Panels.Power;

namespace Oledd.Panels;

/// <summary>
/// Drives one panel, from one thread. Set goal and picture, then call <see cref="Step()"/>, and call it again by the
/// moment it returns. Nothing else does I/O, and nothing sleeps.
/// </summary>
public sealed class PanelDriver : IOutput
{
    private readonly PanelModel _model;
    private readonly IHardware _hardware;
    private readonly Tally _tally = new();
    private readonly Chip _chip;
    private readonly Rails _rails;
    private readonly BusShare _share;
    private readonly PowerSequence _power;

    /// <summary>Drives the real bus of the settings, or on the virtual bus an emulated panel of its own.</summary>
    public PanelDriver(PanelSettings settings, TimeProvider time)
        : this(settings, time, HardwareFor(settings, time))
    {
    }

    /// <summary>
    /// Drives an emulated panel that the caller holds and made from the same settings. Their bus and pins are
    /// emulated too. A second driver on the same panel finds it as the first one left it.
    /// </summary>
    public PanelDriver(PanelSettings settings, TimeProvider time, EmulatedPanel panel)
        : this(settings, time, new EmulatedHardware(panel))
    {
    }

    internal PanelDriver(PanelSettings settings, TimeProvider time, IHardware hardware)
    {
        if (settings.Problems().FirstOrDefault() is { } problem)
        {
            throw new ArgumentException($"{problem.Key}: {problem.Message}", nameof(settings));
        }

        settings = EmulatedHardware.WithRealBus(settings);
        _model = settings.Model;
        _hardware = hardware;
        _chip = new Chip(settings, hardware, _tally, time);
        _rails = new Rails(settings, hardware);
        _share = new BusShare(settings.BusShare, hardware.Ledger);
        _power = new PowerSequence(settings, _chip, _rails, _share, _tally, time);
    }

    /// <summary>Off at first. Off is always reached in bounded time, even by an absent panel.</summary>
    public PowerGoal Goal
    {
        get => _power.Goal;
        set => _power.Goal = value;
    }

    /// <summary>0 to 100 percent of the datasheet's contrast; 100 at first. At 0 the glass is dim, not dark.</summary>
    public double Brightness
    {
        set => _chip.SetBrightness(value);
    }

    public OutputStatus Status => new(State, IsCurrent, Fault, Counters, LastFrameStart);

    public PanelState State => _power.State;

    /// <summary>Whether the panel is lit and shows the last picture.</summary>
    public bool IsCurrent => _power.IsLit && !_chip.HasNewPicture && !_chip.IsMidScroll;

    /// <summary>While <see cref="PanelState.Absent"/>: the likely cause and its cure, in a user's words.</summary>
    public string? Fault => State == PanelState.Absent ? _power.Outage.Cause : null;

    public PanelCounters Counters => _tally.Totals;

    /// <summary>The moment just before the first bus byte of the latest picture.</summary>
    public TimeSpan LastFrameStart => _chip.LastFrameStart;

    /// <summary>Darkens a panel in whatever state a crashed daemon left it, and blocks until it is off.</summary>
    /// <exception cref="PanelInUseException">A daemon drives it.</exception>
    /// <exception cref="IOException">It cannot be reached.</exception>
    public static void PowerOff(PanelSettings settings, TimeProvider time)
    {
        using var driver = new PanelDriver(settings, time);
        driver.PowerOff(due => Sleep(due - time.Now(), time));
    }

    /// <summary>Reserves the panel. A device that is absent or forbidden is claimed when it can be opened.</summary>
    /// <exception cref="PanelInUseException">Another process drives it.</exception>
    public void Claim()
    {
        try
        {
            _hardware.Claim();
        }
        catch (IOException failure) when (failure is not PanelInUseException)
        {
            // The first step meets the same failure, and reports it as the fault.
        }
    }

    /// <summary>Copies the wanted picture: upright, the size of the glass, and no deeper than it.</summary>
    /// <param name="nextDue">When another picture is expected, if one is. No scroll's pause will hold that up.</param>
    public void Show(Bitmap picture, TimeSpan? nextDue = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(picture.Width, _model.Width);
        ArgumentOutOfRangeException.ThrowIfNotEqual(picture.Height, _model.Height);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(picture.Format.Depth, _model.Format.Depth);
        _chip.SetPicture(picture, nextDue ?? Moment.Never);
    }

    /// <summary>Lets pictures take the whole bus from here on, so that a last one is not kept waiting.</summary>
    public void LiftBusShare() => _share.Lift();

    /// <summary>Asks for a full power cycle and reset, as far as the wiring allows. A lit panel blinks.</summary>
    public void Reinitialize() => _power.AskForReinit();

    /// <summary>Does the I/O that is due, and returns the moment of the next. Hardware faults do not throw.</summary>
    public TimeSpan Step() => _power.Step();

    public TimeSpan Step(in OutputRequest request)
    {
        (Goal, Brightness) = (request.Goal, request.Brightness);
        if (request.Hurry)
        {
            LiftBusShare();
        }

        if (request.Reinit)
        {
            Reinitialize();
        }

        if (request.Picture is { } picture)
        {
            Show(picture, request.NextPictureDue);
        }

        return Step();
    }

    /// <summary>What an emulated panel shows; null while it is dark, and on real buses. Any thread may ask.</summary>
    public Bitmap? ReadVirtualGlass() => (_hardware as EmulatedHardware)?.Panel.ReadGlass();

    /// <summary>Releases the devices, and leaves the panel as it is.</summary>
    public void Dispose()
    {
        _chip.Dispose();
        _rails.Dispose();
        _hardware.Dispose();
    }

    internal void PowerOff(Action<TimeSpan> waitUntil)
    {
        Claim();
        _power.MayBeLit = true;
        for (TimeSpan due = Step(); due != Moment.Never; due = Step())
        {
            waitUntil(due);
        }

        if (_power.Outage.Cause is { } cause)
        {
            throw new IOException(cause);
        }
    }

    private static void Sleep(TimeSpan duration, TimeProvider time) =>
        Task.Delay(TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling(duration.TotalMilliseconds))), time).Wait();

    private static IHardware HardwareFor(PanelSettings settings, TimeProvider time) => settings.Bus == BusKind.Virtual
        ? new EmulatedHardware(new EmulatedPanel(settings, time))
        : new LinuxHardware(settings);
}
