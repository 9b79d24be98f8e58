using Oledd.Panels.Buses;
using Oledd.Panels.Emulation;
using Oledd.Panels.Power;

namespace Oledd.Panels;

/// <summary>The output for a controller that oledd drives itself, over I2C, SPI or a parallel bus.</summary>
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

    internal PanelDriver(PanelSettings settings, TimeProvider time, IHardware hardware)
    {
        if (settings.Problems().FirstOrDefault() is { } problem)
        {
            throw new ArgumentException($"{problem.Key}: {problem.Message}", nameof(settings));
        }

        settings = VirtualPanel.WithRealBus(settings);
        _model = settings.Model;
        _hardware = hardware;
        _chip = new Chip(settings, hardware, _tally, time);
        _rails = new Rails(settings, hardware);
        _share = new BusShare(settings.BusShare, hardware.Ledger);
        _power = new PowerSequence(settings, _chip, _rails, _share, _tally, time);
    }

    public OutputStatus Status => new(
        _power.State,
        IsCurrent: _power.IsLit && !_chip.HasNewPicture && !_chip.IsMidScroll,
        Fault: _power.State == PanelState.Absent ? _power.Outage.Cause : null,
        _tally.Totals with { RestEnds = _share.RestEnds },
        _chip.LastFrameStart);

    /// <summary>Darkens a panel in whatever state a crashed daemon left it, and blocks until it is off.</summary>
    /// <exception cref="PanelInUseException">A daemon drives it.</exception>
    /// <exception cref="IOException">It cannot be reached.</exception>
    public static void PowerOff(PanelSettings settings, TimeProvider time)
    {
        using var driver = new PanelDriver(settings, time);
        driver.PowerOff(new Alarm(time).SleepUntil);
    }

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

    public TimeSpan Step(in OutputRequest request)
    {
        if (request.Picture is { } picture)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(picture.Width, _model.Width);
            ArgumentOutOfRangeException.ThrowIfNotEqual(picture.Height, _model.Height);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(picture.Format.Depth, _model.Format.Depth);
            _chip.SetPicture(picture, request.NextPictureDue ?? Moment.Never);
        }

        if (request.Hurry)
        {
            _share.Lift();
        }

        _chip.SetBrightness(request.Brightness);
        return _power.Step(request.Goal, request.Reinit);
    }

    public Bitmap? ReadVirtualGlass() => _hardware.ReadGlass();

    public void Dispose()
    {
        _chip.Dispose();
        _rails.Dispose();
        _hardware.Dispose();
    }

    internal void PowerOff(Action<TimeSpan> sleepUntil)
    {
        Claim();
        _power.MayBeLit = true;
        this.Settle(new OutputRequest(PowerGoal.Off), sleepUntil);
        if (_power.Outage.Cause is { } cause)
        {
            throw new IOException(cause);
        }
    }

    private static IHardware HardwareFor(PanelSettings settings, TimeProvider time) =>
        settings.Bus == BusKind.Virtual ? new VirtualPanel(settings, time) : new LinuxHardware(settings);
}
