using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>The datasheets' rules about the values, order and timing of commands.</summary>
internal sealed class CommandChecks(PanelSettings settings, EmulatedChip chip, TimeProvider time)
{
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(100);

    private readonly Controller _controller = settings.Model.Controller;
    private readonly bool _usesPump = settings.SupplyInUse == Supply.Internal;
    private readonly RuleBook _rules = chip.Rules;
    private TimeSpan _pumpSettled = TimeSpan.MinValue;
    private TimeSpan? _scrollEnds;

    public void CheckWrite() => _rules.Require(!IsScrolling(), "RAM written under two frames after a scroll");

    public void Check(Register target, int value)
    {
        _rules.Require(target == None || !IsScrolling(), "a command under two frames after a scroll");
        switch (target)
        {
            case OnOff when value != 0xAE && !chip.IsOn:
                _rules.Require(!chip.Ram.HoldsGarbage, "display on before all of RAM was written");
                _rules.Require(chip.IsPumping == _usesPump, "display on without the right supply");
                _rules.Require(time.Now() >= _pumpSettled, "display on less than 100 ms after VCC and the pump");
                break;
            case ScrollOnce:
                bool showsGarbage = chip.Ram.HoldsGarbageIn(settings.Model.Bonding.Segment, settings.Model.Width);
                _rules.Require(!showsGarbage, "a scroll before the last one's vacated column was rewritten");
                _scrollEnds = time.Now() + 2 * chip.Scroller.LongestFrame;
                break;
            case Pump:
                CheckPump(value);
                break;
            case SparePin when settings.Model.SwitchesConverter:
                _rules.Require(!chip.IsOn || value == chip[SparePin], "the converter switched while the display is on");
                _pumpSettled = value == chip[SparePin] ? _pumpSettled : time.Now() + Settling;
                break;
            case Contrast:
                _rules.Require(value != 0 || _controller.Name is not ("SSD1315" or "SSD1316"), "contrast 00");
                break;
            case PumpVoltage:
                _rules.Require(value != 0x30 || _controller.Name != "CH1115", "the pump set to 10 V");
                break;
            case Multiplex or DisplayOffset:
                _rules.Require(value < _controller.Rows, "a multiplex ratio or offset beyond the last line");
                break;
        }
    }

    private bool IsScrolling()
    {
        _scrollEnds = _scrollEnds is { } end && time.Now() < end ? end : null;
        return _scrollEnds is not null;
    }

    private void CheckPump(int value)
    {
        bool turnsOn = (value & chip.Family.Pump.OnBit) != 0;
        int rated = _controller.Name == "SSD1316" ? 0x15 : chip.Family.Pump.Rated;
        _rules.Require(!chip.IsOn || !chip.Family.Pump.IsDcDc, "the DC-DC converter set while the display is on");
        _rules.Require(!chip.IsOn || turnsOn == chip.IsPumping, "the pump switched while the display is on");
        _rules.Require(!turnsOn || _usesPump, "the pump turned on beside an external supply");
        _rules.Require(!turnsOn || value == rated, "the pump set to a voltage that the glass is not rated for");
        _pumpSettled = turnsOn == chip.IsPumping ? _pumpSettled : time.Now() + Settling;
    }
}
