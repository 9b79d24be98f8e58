using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Win32.SafeHandles;
using Oledd.Base;
using Oledd.Devices;
using Oledd.Devices.Buttons;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

/// <summary>Buttons on virtual time. A pipe stands for the device, and carries the kernel's bytes.</summary>
public sealed class ButtonTests : IDisposable
{
    private const ushort Sync = 0, Key = 1, Relative = 2, Absolute = 3, Dropped = 3, Enter = 28;

    private readonly TemporaryFolder _folder = new();
    private readonly ConcurrentQueue<string> _heard = [];
    private FileStream? _device;
    private DeviceFile? _readingEnd;
    private WatchedButton _button = null!;
    private TimeSpan _now;
    private TimeSpan _due;

    private string Heard => string.Join(", ", _heard);

    private string Taps => string.Join(", ", _heard.Where(line => line.StartsWith("Tapped", StringComparison.Ordinal)));

    [Theory]
    [InlineData(null, null, "0 2000", "Pressed 0, Tapped 0, Released 2000")]
    [InlineData(null, 800, "0 799", "Pressed 0, Released 799, Tapped 799")]
    [InlineData(null, 800, "0 2000", "Pressed 0, Held 800, Released 2000")]
    [InlineData(300, null, "0 2000", "Pressed 0, Released 2000, Tapped 2300")]
    [InlineData(300, 800, "0 50 349 2000", "Pressed 0, Released 50, PressedAgain 349, DoubleTapped 349, Released 2000")]
    [InlineData(300, 800, "0 50 350 400", "Pressed 0, Released 50, Tapped 350, Pressed 350, Released 400, Tapped 700")]
    public void A_press_is_one_gesture_as_soon_as_that_is_certain(int? pause, int? hold, string changes, string heard)
    {
        Watch(OpenKey, pause, hold);

        foreach ((int index, int time) in changes.Split(' ').Select(int.Parse).Index())
        {
            Send(time, Key, Enter, int.IsEvenInteger(index) ? 1 : 0);
        }

        RunUntil(9000);
        Assert.Equal(heard, Heard);
        Assert.Equal(Moment.Never, _due);
    }

    [Fact]
    public void Other_keys_and_autorepeat_are_no_presses()
    {
        Watch(OpenKey);

        Send(0, Key, Enter + 1, 1);
        Send(1, Relative, Enter, 1);
        Send(2, Key, Enter, 1);
        Send(3, Key, Enter, 2);
        Send(4, Key, Enter + 1, 0);
        Send(5, Key, Enter, 0);

        Assert.Equal("Pressed 2, Tapped 2, Released 5", Heard);
    }

    [Fact]
    public void Dropped_events_end_a_press_without_a_gesture()
    {
        Watch(OpenKey, hold: 800);

        Send(0, Key, Enter, 1);
        Send(10, Sync, Dropped, 0);
        Send(10, Key, Enter, 1);
        Send(10, Sync, 0, 0);
        Send(1000, Key, Enter, 0);
        Send(2000, Key, Enter, 1);

        Assert.Equal("Pressed 0, Released 10, Pressed 2000", Heard);
    }

    [Theory]
    [InlineData(Relative, KnobDirection.Clockwise, "1 -1 2", "Tapped 0, Tapped 2, Tapped 2")]
    [InlineData(Relative, KnobDirection.Counterclockwise, "1 -1 2", "Tapped 1")]
    [InlineData(Absolute, KnobDirection.Clockwise, "23 0 1 0 23 22", "Tapped 0, Tapped 1, Tapped 2")]
    [InlineData(Absolute, KnobDirection.Counterclockwise, "23 0 1 0 23 22", "Tapped 3, Tapped 4, Tapped 5")]
    public void A_knob_taps_for_each_step_its_way(ushort type, KnobDirection direction, string values, string taps)
    {
        var knob = new KnobSource("knob", Axis: 0, direction);
        Watch((file, gestures) => new KnobReader(file, knob, new AbsoluteAxis(22, 0, 24), gestures));

        foreach ((int time, int value) in values.Split(' ').Select(int.Parse).Index())
        {
            Send(time, type, code: 0, value);
            Send(time, type, code: 1, value);
        }

        Assert.Equal(taps, Taps);
    }

    [Theory]
    [InlineData("0 1 3 200 202 209", "Pressed 0, Released 224, Tapped 224")]
    [InlineData("0 2", "Pressed 0, Released 17, Tapped 17")]
    [InlineData("0 400 401 900", "Pressed 0, Held 800, Released 915")]
    public void A_pin_is_released_once_it_has_stayed_open(string edges, string heard)
    {
        Watch((file, gestures) => new PinReader(file, closesHigh: false, gestures), hold: 800);

        foreach ((int index, int time) in edges.Split(' ').Select(int.Parse).Index())
        {
            int kind = int.IsEvenInteger(index) ? 2 : 1;
            Send(time, [.. BitConverter.GetBytes(time * 1_000_000L), .. BitConverter.GetBytes(kind), .. new byte[36]]);
        }

        RunUntil(9000);
        Assert.Equal(heard, Heard);
    }

    [Fact]
    public void A_device_that_vanishes_is_reported_once_and_comes_back()
    {
        Watch(OpenKey, hold: 800);
        Send(0, Key, Enter, 1);

        Unplug();
        _button.Read(_now);
        RunUntil(9000);
        Plug();
        Send(10_000, Key, Enter, 1);
        Send(10_100, Key, Enter, 0);

        Assert.Equal(
            "Pressed 0, Released 0, pipe has gone, unplugged, back, Pressed 10000, Released 10100, Tapped 10100",
            Heard);
        Assert.Equal(Moment.Never, _due);
    }

    [Fact]
    public void The_watcher_hears_a_key_and_releases_it_on_stopping()
    {
        Plug();
        using (new ButtonWatcher([NewButton(OpenKey, pause: null, hold: null)], new FakeTimeProvider()))
        {
            _device!.Write(InputEventOf(Key, Enter, 1));
            Eventually.True(() => _heard.Count == 2);
        }

        Assert.Equal("Pressed 0, Tapped 0, Released 0", Heard);
    }

    [Fact]
    public void Devices_are_found_by_name()
    {
        foreach ((string node, string name) in new[] { ("event0", "pwr_button"), ("event7", "rotary@5") })
        {
            Directory.CreateDirectory(_folder.PathTo($"{node}/device"));
            _folder.Write($"{node}/device/name", name + "\n");
        }

        Assert.Equal(["/dev/input/event7"], InputDevice.Find("rotary@5", _folder.Root));
        Assert.Equal(
            "no input device is named 'rotary': this machine has 'pwr_button', 'rotary@5'",
            Assert.Throws<IOException>(() => InputDevice.Find("rotary", _folder.Root)).Message);
    }

    [Fact]
    public void A_file_is_no_input_device()
    {
        var source = new KeySource(_folder.Write("file", "text"), Enter);

        var refusal = Assert.Throws<IOException>(() => source.Open(new Gestures(null, null, _ => { })));

        Assert.Contains("is not an input device with key 28", refusal.Message);
    }

    public void Dispose()
    {
        _button?.Close();
        _device?.Dispose();
        _folder.Dispose();
    }

    private static KeyReader OpenKey(DeviceFile file, Gestures gestures) => new(file, Enter, gestures);

    private static TimeSpan? Span(int? milliseconds) => milliseconds * TimeSpan.FromMilliseconds(1);

    private static byte[] InputEventOf(ushort type, ushort code, int value) =>
    [
        .. new byte[Environment.Is64BitProcess ? 16 : 8],
        .. BitConverter.GetBytes(type), .. BitConverter.GetBytes(code), .. BitConverter.GetBytes(value),
    ];

    [DllImport("libc", EntryPoint = "pipe2")]
    private static extern int MakePipe([Out] int[] ends, int flags);

    private void Plug()
    {
        const int closeOnExec = 0x80000;
        int[] ends = new int[2];
        Assert.Equal(0, MakePipe(ends, closeOnExec));
        _readingEnd = new DeviceFile("pipe", new(ends[0], ownsHandle: true));
        _device = new FileStream(new SafeFileHandle(ends[1], ownsHandle: true), FileAccess.Write, bufferSize: 0);
    }

    private void Unplug()
    {
        _device!.Dispose();
        _readingEnd = null;
    }

    private WatchedButton NewButton(Func<DeviceFile, Gestures, ButtonReader> open, int? pause, int? hold) => new(
        new Source(gestures => open(_readingEnd ?? throw new IOException("unplugged"), gestures)),
        new Gestures(Span(pause), Span(hold), happened => _heard.Enqueue($"{happened} {_now.TotalMilliseconds}")),
        fault => _heard.Enqueue(fault ?? "back"));

    private void Watch(Func<DeviceFile, Gestures, ButtonReader> open, int? pause = null, int? hold = null)
    {
        Plug();
        _button = NewButton(open, pause, hold);
    }

    private void RunUntil(int time)
    {
        TimeSpan end = TimeSpan.FromMilliseconds(time);
        while ((_due = _button.Step(_now)) <= end)
        {
            _now = _due;
        }

        _now = end;
    }

    private void Send(int time, ushort type, ushort code, int value) => Send(time, InputEventOf(type, code, value));

    private void Send(int time, byte[] record)
    {
        RunUntil(time);
        _device!.Write(record);
        _button.Read(_now);
        RunUntil(time);
    }

    private sealed record Source(Func<Gestures, ButtonReader> Opener) : ButtonSource
    {
        internal override ButtonReader Open(Gestures gestures) => Opener(gestures);
    }
}
