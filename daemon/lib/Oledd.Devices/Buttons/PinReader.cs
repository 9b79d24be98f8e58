using Oledd.Devices.Gpio;
using static Oledd.Devices.Gpio.GpioAbi;

namespace Oledd.Devices.Buttons;

/// <summary>
/// A press counts at its first touch, and a release once the contact has stayed open.
/// Iot.Device.Bindings' GpioButton would link in every GPIO driver of its library, and those are not safe to trim.
/// </summary>
internal sealed class PinReader(DeviceFile line, bool closesHigh, Gestures gestures) : ButtonReader(line)
{
    private readonly Contact _contact = new(closesHigh);

    /// <summary>The line is pulled to the level that the button does not give it.</summary>
    public static PinReader Open(Pin pin, Gestures gestures)
    {
        (string path, int offset) = GpioChip.Locate(pin);
        using var chip = new GpioChip(path);
        LineFlags pull = pin.IsInverted ? LineFlags.PullDown : LineFlags.PullUp;
        DeviceFile line = chip.Request([offset], LineFlags.Input | LineFlags.BothEdges | pull, pin.Line.ToString());
        return new PinReader(line, closesHigh: pin.IsInverted, gestures);
    }

    public override bool Read(TimeSpan now)
    {
        if (!File.TryRead(out LineEvent edge))
        {
            return false;
        }

        bool rising = edge.Kind == RisingEdgeEvent;
        Due = rising == closesHigh ? Moment.Never : now + Contact.BounceTime;
        if (_contact.IsPress(rising, edge.Nanoseconds))
        {
            gestures.Press(now);
        }

        return true;
    }

    public override void Advance(TimeSpan now)
    {
        if (now >= Due)
        {
            Due = Moment.Never;
            gestures.Release(now);
        }
    }
}
