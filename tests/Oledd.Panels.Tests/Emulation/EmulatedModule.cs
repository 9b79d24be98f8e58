using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>A virtual panel with switched supplies and a reset line, and the rules about their timing.</summary>
internal sealed class EmulatedModule : IDisposable
{
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan VddBeforeReset = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan GreyVddBeforeCommands = TimeSpan.FromMilliseconds(300);

    private readonly PanelSettings _settings;
    private readonly Controller _controller;
    private readonly TimeProvider _time;
    private readonly VirtualPanel _panel;
    private readonly Random _random = new(Seed: 1306);
    private TimeSpan _vddChanged = TimeSpan.MinValue;
    private TimeSpan _driveChanged = TimeSpan.MinValue;
    private TimeSpan _pumpStopped = TimeSpan.MinValue;
    private TimeSpan _resetBegan = TimeSpan.MinValue;
    private bool _isInReset;

    /// <summary>A supply without a switch is on from the start.</summary>
    public EmulatedModule(PanelSettings settings, TimeProvider time)
    {
        (_settings, _controller, _time) = (settings, settings.Model.Controller, time);
        _panel = new VirtualPanel(settings, time);
        Chip.Executing += Check;
        HasVdd = settings.VddPin is null;
        HasVcc = settings.VccPin is null;
        LoseState();
    }

    public RuleBook Rules => Chip.Rules;

    public EmulatedChip Chip => _panel.Chip;

    public bool HasVdd { get; private set; }

    public bool HasVcc { get; private set; }

    public bool Listens => HasVdd && !_isInReset;

    /// <summary>How often the display has come on.</summary>
    public int Lightings { get; private set; }

    public bool ShowsGarbage => Chip.Ram.HoldsGarbageIn(_settings.Model.Bonding.Segment, _settings.Model.Width);

    private bool UsesPump => _settings.SupplyInUse == Supply.Internal;

    private bool IsSolomonGrey => _controller.Name is "SSD1322" or "SSD1327";

    /// <summary>Fading and blinking have no steady picture, so they are taken at their darkest.</summary>
    private bool IsFaded => Chip.Has(Fade, Chip.Family.HasWindows ? 0x20 : 0x80);

    public Bitmap? ReadGlass() => HasVcc && (Chip.IsPumping || !UsesPump) && !IsFaded ? _panel.ReadGlass() : null;

    public void LoseState()
    {
        Chip.Reset();
        Chip.Ram.Scramble(_random);
    }

    public void SetVdd(bool on)
    {
        if (on == HasVdd)
        {
            return;
        }

        if (!on)
        {
            Rules.Require(!Chip.IsOn, "VDD removed while the display is on");
            Rules.Always(!HasVcc || _settings.VccPin is null, "VDD removed before VCC");
            Rules.Always(HasPassed(_controller.Discharge, _driveChanged), "VDD removed before the glass discharged");
            LoseState();
        }

        (HasVdd, _vddChanged) = (on, _time.Now());
    }

    public void SetVcc(bool on)
    {
        if (on != HasVcc)
        {
            Rules.Always(HasVdd || !on, "VCC applied without VDD");
            Rules.Require(!Chip.IsOn, "VCC switched while the display is on");
            if (UsesPump && !on)
            {
                Rules.Require(!Chip.IsPumping || _isInReset, "VBAT removed while the pump is on");
                Rules.Require(HasPassed(_controller.Discharge, _pumpStopped), "VBAT removed too soon after the pump");
            }

            (HasVcc, _driveChanged) = (on, _time.Now());
        }
    }

    public void SetReset(bool held)
    {
        if (held && !_isInReset)
        {
            _resetBegan = _time.Now();
            _pumpStopped = Chip.IsPumping ? _resetBegan : _pumpStopped;
            Chip.Reset();
        }
        else if (!held && _isInReset)
        {
            TimeSpan shortest = TimeSpan.FromMicroseconds(IsSolomonGrey ? 100 : 20);
            Rules.Always(HasPassed(shortest, _resetBegan), $"a reset pulse under {shortest.TotalMicroseconds} µs");
            Rules.Always(HasPassed(VddBeforeReset, _vddChanged), "reset released before VDD had settled");
        }

        _isInReset = held;
    }

    public void Dispose() => _panel.Dispose();

    private bool HasPassed(TimeSpan delay, TimeSpan since) => since <= _time.Now() - delay;

    private void Check(Register target, int value)
    {
        bool isReady = !IsSolomonGrey || HasPassed(GreyVddBeforeCommands, _vddChanged);
        Rules.Always(isReady, "a command under 300 ms after VDD");
        if (target == OnOff && value != 0xAE && !Chip.IsOn)
        {
            Rules.Require(HasVcc, "display on without the right supply");
            Rules.Require(HasPassed(Settling, _driveChanged), "display on less than 100 ms after VCC and the pump");
            Lightings++;
        }
        else if (target == Pump && (value & Chip.Family.Pump.OnBit) != 0 != Chip.IsPumping)
        {
            _driveChanged = _time.Now();
            _pumpStopped = Chip.IsPumping ? _driveChanged : _pumpStopped;
        }
    }
}
