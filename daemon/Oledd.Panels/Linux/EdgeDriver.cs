using System.Device.Gpio;
using static Oledd.Panels.Linux.GpioAbi;

namespace Oledd.Panels.Linux;

/// <summary>
/// Gives <see cref="GpioController"/> one input line of the kernel's character device, with debounced edge events.
/// The library's own drivers need a particular libgpiod, and poll.
/// </summary>
internal sealed class EdgeDriver(string chipPath, string name) : GpioDriver
{
    private DeviceFile? _request;
    private EdgeReader? _reader;
    private PinMode _mode;

    protected override int PinCount => 1;

    protected override void OpenPin(int pinNumber)
    {
        // The line is requested with its mode, in one step.
    }

    protected override void ClosePin(int pinNumber)
    {
        _reader?.Dispose();
        _request?.Dispose();
        (_reader, _request) = (null, null);
    }

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) =>
        mode is PinMode.InputPullUp or PinMode.InputPullDown;

    protected override PinMode GetPinMode(int pinNumber) => _mode;

    protected override void SetPinMode(int pinNumber, PinMode mode)
    {
        ClosePin(pinNumber);
        LineFlags bias = mode == PinMode.InputPullUp ? LineFlags.PullUp : LineFlags.PullDown;
        using var chip = new GpioChip(chipPath);
        _request = chip.Request([pinNumber], LineFlags.Input | LineFlags.BothEdges | bias, name);
        _mode = mode;
    }

    protected override PinValue Read(int pinNumber)
    {
        var values = new LineValues(Bits: 0, Mask: 1);
        Errno error = _request!.Control(GetValues, ref values);
        return error == Errno.None ? values.Bits != 0 : throw Diagnosis.OfLine(name, consumer: "", error);
    }

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback)
    {
        _reader = new EdgeReader(_request!, rising =>
        {
            PinEventTypes edge = rising ? PinEventTypes.Rising : PinEventTypes.Falling;
            if (eventTypes.HasFlag(edge))
            {
                callback(this, new PinValueChangedEventArgs(edge, pinNumber));
            }
        });
    }

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback)
    {
        _reader?.Dispose();
        _reader = null;
    }

    protected override void Write(int pinNumber, PinValue value) =>
        throw new NotSupportedException("The line is an input.");

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException("Edges are delivered to a callback.");

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            ClosePin(0);
        }

        base.Dispose(disposing);
    }
}
