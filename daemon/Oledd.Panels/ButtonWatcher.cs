using System.Device.Gpio;
using Iot.Device.Button;
using Oledd.Panels.Linux;

namespace Oledd.Panels;

/// <summary>A button from a line to ground, or with <c>!</c> to 3.3 V. The line gets the opposite pull.</summary>
public sealed class ButtonWatcher : IDisposable
{
    private readonly GpioButton _button;

    /// <param name="pressed">Called on a background thread, once for each press. Disposing waits for it.</param>
    /// <exception cref="IOException">The line cannot be had; the message says why.</exception>
    public ButtonWatcher(Pin pin, Action pressed)
    {
        (string chip, int offset) = GpioChip.Locate(pin);
        var controller = new GpioController(new EdgeDriver(chip, pin.Line.ToString()));

        // GpioButton's own debouncing goes by the wall clock, so the driver does that instead.
        _button = new GpioButton(offset, isPullUp: !pin.IsInverted, hasExternalResistor: false, controller);
        _button.ButtonDown += (_, _) => pressed();
    }

    public void Dispose() => _button.Dispose();
}
