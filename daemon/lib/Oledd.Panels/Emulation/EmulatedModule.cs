using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>A chip with its glass, supplies and reset line, and the rules about their order and timing.</summary>
internal sealed class EmulatedModule
{
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan VddBeforeReset = TimeSpan.FromMilliseconds(20);

    private readonly PanelSettings _settings;
    private readonly Controller _controller;
    private readonly TimeProvider _time;
    private readonly Scanout _scanout;
    private readonly Random _random = new(Seed: 1306);
    private TimeSpan _vddChanged = TimeSpan.MinValue;
    private TimeSpan _driveChanged = TimeSpan.MinValue;
    private TimeSpan _pumpStopped = TimeSpan.MinValue;
    private TimeSpan _resetBegan = TimeSpan.MinValue;
    private TimeSpan? _scrollEnds;
    private bool _isInReset;

    /// <summary>A supply without a switch is on from the start.</summary>
    public EmulatedModule(PanelSettings settings, TimeProvider time)
    {
        (_settings, _controller, _time) = (settings, settings.Model.Controller, time);
        Chip = new EmulatedChip(_controller, Rules, Check);
        Chip.Ram.Written += (_, _) => Rules.Require(!IsScrolling(), "RAM written under two frames after a scroll");
        _scanout = new Scanout(settings.Model, Chip);
        HasVdd = settings.VddPin is null;
        HasVcc = settings.VccPin is null;
        LoseState();
    }

    public RuleBook Rules { get; } = new();

    public EmulatedChip Chip { get; }

    public bool HasVdd { get; private set; }

    public bool HasVcc { get; private set; }

    public bool Listens => HasVdd && !_isInReset;

    /// <summary>How often the display has come on.</summary>
    public int Lightings { get; private set; }

    public bool ShowsGarbage => Chip.Ram.HoldsGarbageIn(_settings.Model.Bonding.Segment, _settings.Model.Width);

    private bool UsesPump => _settings.SupplyInUse == Supply.Internal;

    public Bitmap? ReadGlass() =>
        Chip.IsOn && HasVcc && (Chip.IsPumping || !UsesPump) && !_scanout.IsFaded ? _scanout.Read() : null;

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
            TimeSpan shortest = Chip.Family.ShortestReset;
            Rules.Always(HasPassed(shortest, _resetBegan), $"a reset pulse under {shortest.TotalMicroseconds} µs");
            Rules.Always(HasPassed(VddBeforeReset, _vddChanged), "reset released before VDD had settled");
        }

        _isInReset = held;
    }

    private bool HasPassed(TimeSpan delay, TimeSpan since) => since <= _time.Now() - delay;

    private bool IsScrolling()
    {
        _scrollEnds = _scrollEnds is { } end && _time.Now() < end ? end : null;
        return _scrollEnds is not null;
    }

    private void Check(Register target, int value)
    {
        Rules.Require(target == None || !IsScrolling(), "a command under two frames after a scroll");
        bool isReady = Chip.Family.VddBeforeCommands is not { } wait || HasPassed(wait, _vddChanged);
        Rules.Always(isReady, "a command under 300 ms after VDD");
        switch (target)
        {
            case OnOff when value != 0xAE && !Chip.IsOn:
                CheckLighting();
                Lightings++;
                break;
            case ScrollOnce:
                Rules.Require(!ShowsGarbage, "a scroll before the last one's vacated column was rewritten");
                _scrollEnds = _time.Now() + 2 * Chip.Scroller.LongestFrame;
                break;
            case Pump:
                CheckPump(value);
                break;
            case Contrast:
                Rules.Require(value != 0 || _controller.Name is not ("SSD1315" or "SSD1316"), "contrast 00");
                break;
            case PumpVoltage:
                Rules.Require(value != 0x30 || _controller.Name != "CH1115", "the pump set to 10 V");
                break;
            case Multiplex or DisplayOffset:
                Rules.Require(value < _controller.Rows, "a multiplex ratio or offset beyond the last line");
                break;
        }
    }

    private void CheckLighting()
    {
        Rules.Require(!Chip.Ram.HoldsGarbage, "display on before all of RAM was written");
        Rules.Require(HasVcc && Chip.IsPumping == UsesPump, "display on without the right supply");
        Rules.Require(HasPassed(Settling, _driveChanged), "display on less than 100 ms after VCC and the pump");
    }

    private void CheckPump(int value)
    {
        bool turnsOn = (value & Chip.Family.Pump.OnBit) != 0;
        int rated = _controller.Name == "SSD1316" ? 0x15 : Chip.Family.Pump.Rated;
        Rules.Require(!Chip.IsOn || !Chip.Family.Pump.IsDcDc, "the DC-DC converter set while the display is on");
        Rules.Require(!Chip.IsOn || turnsOn == Chip.IsPumping, "the pump switched while the display is on");
        Rules.Require(!turnsOn || UsesPump, "the pump turned on beside an external supply");
        Rules.Require(!turnsOn || value == rated, "the pump set to a voltage that the glass is not rated for");
        if (turnsOn != Chip.IsPumping)
        {
            _driveChanged = _time.Now();
            _pumpStopped = turnsOn ? _pumpStopped : _driveChanged;
        }
    }
}
