using Oledd.Devices.Gpio;

namespace Oledd.Panels.Emulation;

/// <summary>GPIO lines that end at the module's switches, its reset input and its parallel interface.</summary>
internal sealed class EmulatedLines(EmulatedPanel panel, Pin[] pins) : IOutputLines
{
    private readonly PanelSettings _wiring = panel.Settings;
    private readonly EmulatedModule _module = panel.Module;

    public void Write(int levels)
    {
        lock (panel.Gate)
        {
            for (int index = 0; index < pins.Length; index++)
            {
                bool high = ((levels >> index) & 1) != 0;
                if (!panel.Levels.TryGetValue(pins[index], out bool before) || before != high)
                {
                    panel.Levels[pins[index]] = high;
                    React(pins[index], high);
                }
            }

            _module.Rules.Always(_module.HasVdd || !panel.Levels.ContainsValue(true), "a line high while VDD is off");
            panel.EndWrite();
        }
    }

    public void Dispose()
    {
    }

    private void React(Pin pin, bool high)
    {
        if (pin == _wiring.VddPin)
        {
            _module.SetVdd(high);
        }
        else if (pin == _wiring.VccPin)
        {
            _module.SetVcc(high);
        }
        else if (pin == _wiring.ResetPin)
        {
            _module.SetReset(held: !high);
        }
        else if (pin == _wiring.StrobePin && high == (_wiring.Bus == BusKind.Parallel8080))
        {
            Latch();
        }
    }

    private void Latch()
    {
        if (!panel.Answers || IsHigh(_wiring.CsPin))
        {
            return;
        }

        int value = 0;
        for (int bit = 0; bit < 8; bit++)
        {
            value |= IsHigh(_wiring.DataPins[bit]) ? 1 << bit : 0;
        }

        panel.Module.Chip.Take(isData: IsHigh(_wiring.DcPin), (byte)value);
    }

    private bool IsHigh(Pin? pin) => pin is { } line && panel.Levels.GetValueOrDefault(line);
}
