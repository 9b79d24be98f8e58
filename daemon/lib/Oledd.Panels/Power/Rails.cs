using Oledd.Devices.Gpio;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Power;

/// <summary>The reset line and the two supply switches. Setting one that is not wired does nothing.</summary>
internal sealed class Rails(PanelSettings settings, IHardware hardware) : IDisposable
{
    private IOutputLines? _reset;
    private IOutputLines? _vdd;
    private IOutputLines? _vcc;
    private bool _isVccKnownOff;

    public bool HasReset => _reset is not null;

    public bool SwitchesVdd => _vdd is not null;

    /// <summary>Whether VCC has a switch that is on, or that an earlier daemon may have left on.</summary>
    public bool VccSwitchMayBeOn => _vcc is not null && !_isVccKnownOff;

    /// <summary>Reserves the lines without moving them: a crashed daemon may have left the panel lit.</summary>
    public void Connect()
    {
        try
        {
            _reset ??= Open(settings.ResetPin);
            _vdd ??= Open(settings.VddPin);
            _vcc ??= Open(settings.VccPin);
        }
        catch (IOException)
        {
            // With only some of the lines, no step could be taken in the right order.
            Dispose();
            throw;
        }
    }

    public void HoldReset(bool held) => Write(ref _reset, high: !held);

    public void SwitchVdd(bool on) => Write(ref _vdd, on);

    public void SwitchVcc(bool on)
    {
        _isVccKnownOff = false;
        Write(ref _vcc, on);
        _isVccKnownOff = _vcc is not null && !on;
    }

    public void Dispose()
    {
        _reset?.Dispose();
        _vdd?.Dispose();
        _vcc?.Dispose();
        _reset = _vdd = _vcc = null;
    }

    private static void Write(ref IOutputLines? line, bool high)
    {
        try
        {
            line?.Write(high ? 1 : 0);
        }
        catch (IOException)
        {
            // Its GPIO chip has gone. The next attempt asks for the line again.
            line?.Dispose();
            line = null;
            throw;
        }
    }

    private IOutputLines? Open(Pin? pin) => pin is null ? null : hardware.OpenLines(pin.Value);
}
