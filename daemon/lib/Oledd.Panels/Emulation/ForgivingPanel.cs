using Oledd.Panels.Buses;
using Oledd.Panels.Models;

namespace Oledd.Panels.Emulation;

/// <summary>
/// A module on I2C for other people's programs. It is the same chip as <see cref="VirtualPanel"/>'s, but it applies no
/// rules, starts with blank RAM and lights on any supply. It is for one thread.
/// </summary>
public sealed class ForgivingPanel
{
    private const int BusHz = 400_000;

    // Where no frame's end can be told, a pause ends it. A program that never pauses is shown all the same.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan LongestUnshown = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PauseWithinFrame = TimeSpan.FromMilliseconds(250);

    // Some programs switch the display off while they redraw. The last picture stays for that long.
    private static readonly TimeSpan DarkWhileRedrawing = TimeSpan.FromMilliseconds(500);

    private readonly Controller _controller;
    private readonly TimeProvider _time;
    private readonly EmulatedChip _chip;
    private readonly Scanout _scanout;
    private readonly FrameWatch _frames;
    private TimeSpan? _unshownSince;
    private TimeSpan? _darkSince;
    private TimeSpan _nextScroll = TimeSpan.MaxValue;

    public ForgivingPanel(PanelModel model, TimeProvider time)
    {
        (_controller, _time) = (model.Controller, time);
        _chip = new EmulatedChip(_controller, new RuleBook { IsForgiving = true });
        _scanout = new Scanout(model, _chip);
        _frames = new FrameWatch(model, _chip);
        _chip.Ram.Written += _frames.NoteWrite;
    }

    /// <summary>When all that was written would have crossed a real bus.</summary>
    public TimeSpan BusyUntil { get; private set; }

    /// <summary>When <see cref="TakePicture"/> has something new; <see cref="TimeSpan.MaxValue"/> for never.</summary>
    public TimeSpan Due => _unshownSince switch
    {
        _ when _darkSince is { } since => since + DarkWhileRedrawing,
        null => _nextScroll,
        { } since when _frames.HasWholeFrame => since,
        _ when _frames.ExpectsMore => BusyUntil + PauseWithinFrame,
        { } since => Moment.Earliest(BusyUntil + Pause, since + LongestUnshown),
    };

    /// <summary>What a read gives. No datasheet defines the low bits, but some drivers tell chips by them.</summary>
    public byte Status => (byte)(_chip.Status | (_chip.Family.HasWindows ? 6 : _controller.ScansColumns ? 7 : 8));

    public void Write(ReadOnlySpan<byte> message)
    {
        TimeSpan now = _time.Now();

        // Nine clocks for each byte and for the address, and one each to start and stop.
        long nanoseconds = BusCosts.Clocks(9 * (message.Length + 1) + 2, BusHz);
        BusyUntil = Moment.Latest(BusyUntil, now) + TimeSpan.FromMicroseconds(nanoseconds / 1000);
        _unshownSince ??= now;
        bool wasOn = _chip.IsOn;
        _chip.TakeI2c(message);
        _darkSince = _chip.IsOn ? null : wasOn ? BusyUntil : _darkSince;
        _nextScroll = _chip.IsScrolling ? Moment.Earliest(_nextScroll, now + _chip.Scroller.Period) : TimeSpan.MaxValue;
    }

    /// <summary>The upright picture; null while the display is off.</summary>
    public Bitmap? TakePicture()
    {
        for (TimeSpan now = _time.Now(); _nextScroll <= now; _nextScroll += _chip.Scroller.Period)
        {
            _chip.Scroller.Step();
        }

        (_unshownSince, _darkSince) = (null, null);
        _frames.NoteTaken();
        return _chip.IsOn ? _scanout.Read() : null;
    }
}
