using Oledd.Devices.Gpio;

namespace Oledd.Devices.Buttons;

/// <summary>Where a button's presses come from.</summary>
public abstract record ButtonSource
{
    /// <exception cref="IOException">It cannot be had; the message says why.</exception>
    internal abstract ButtonReader Open(Gestures gestures);
}

/// <summary>A button from a line to ground, or with <c>!</c> to 3.3 V.</summary>
public sealed record PinSource(Pin Pin) : ButtonSource
{
    internal override ButtonReader Open(Gestures gestures) => PinReader.Open(Pin, gestures);
}

/// <summary>One key of an input device.</summary>
/// <param name="Device">The device's name, or a path.</param>
public sealed record KeySource(string Device, int Code) : ButtonSource
{
    internal override ButtonReader Open(Gestures gestures) =>
        new KeyReader(InputDevice.Open(Device, $"key {Code}", Code, InputType.Key), Code, gestures);
}

/// <summary>One direction of a rotary encoder. Each step is a press and its release.</summary>
/// <param name="Device">The device's name, or a path.</param>
public sealed record KnobSource(string Device, int Axis, KnobDirection Direction) : ButtonSource
{
    internal override ButtonReader Open(Gestures gestures)
    {
        DeviceFile file = InputDevice.Open(Device, $"axis {Axis}", Axis, InputType.Relative, InputType.Absolute);
        return new KnobReader(file, this, InputDevice.ReadAxis(file, Axis), gestures);
    }
}

/// <summary>The sign of a step, as the kernel's rotary-encoder driver counts.</summary>
public enum KnobDirection
{
    Clockwise = 1,
    Counterclockwise = -1,
}
