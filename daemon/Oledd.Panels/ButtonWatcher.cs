using Oledd.Panels.Linux;
using static Oledd.Panels.Linux.GpioAbi;

namespace Oledd.Panels;

/// <summary>
/// A button from a line to ground, or with <c>!</c> to 3.3 V. The line gets the opposite pull.
/// Iot.Device.Bindings' GpioButton would link in every GPIO driver of its library, and those are not safe to trim.
/// </summary>
public sealed class ButtonWatcher : IDisposable
{
    private readonly DeviceFile _line;
    private readonly EdgeReader _edges;

    /// <param name="pressed">Called on a background thread, once for each press. Disposing waits for it.</param>
    /// <exception cref="IOException">The line cannot be had; the message says why.</exception>
    public ButtonWatcher(Pin pin, Action pressed)
    {
        (string path, int offset) = GpioChip.Locate(pin);
        using var chip = new GpioChip(path);
        LineFlags pull = pin.IsInverted ? LineFlags.PullDown : LineFlags.PullUp;
        _line = chip.Request([offset], LineFlags.Input | LineFlags.BothEdges | pull, pin.Line.ToString());

        var contact = new Contact(closesHigh: pin.IsInverted);
        _edges = new EdgeReader(_line, edge =>
        {
            if (contact.IsPress(rising: edge.Kind == RisingEdgeEvent, edge.Nanoseconds))
            {
                pressed();
            }
        });
    }

    public void Dispose()
    {
        _edges.Dispose();
        _line.Dispose();
    }
}
