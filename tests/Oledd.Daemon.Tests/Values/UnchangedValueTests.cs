using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Storage;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Values;

public sealed class UnchangedValueTests : IDisposable
{
    private readonly VirtualDisplay _display = new("shift-every=never", "refresh-every=never");
    private readonly TemporaryFolder _folder = new();
    private readonly ClientValues _values;
    private int _changes;

    public UnchangedValueTests()
    {
        _values = new ClientValues(_display.Values, _display.Time);
        ValueWatch watch = new ValueWatches(_display.Values, () => _changes++).Open();
        Array.ForEach(["bars", "withdrawn", "left"], watch.Add);
    }

    public void Dispose()
    {
        _display.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void It_makes_no_frame_and_expires_only_once_it_stops_coming()
    {
        _display.Put("a", """{"items":[{"type":"text","template":"{bars}"}]}""");
        _display.Run(seconds: 1);
        string dash = _display.Glass!.ToRows();
        Set([0, 0], ttl: 2);
        _display.Run(seconds: 0.1);
        (string shown, int steps) = (_display.Glass!.ToRows(), _display.Steps);
        _display.Events.Clear();

        for (int tenth = 0; tenth < 100; tenth++)
        {
            Set([0, 0], ttl: 2);
            _display.Run(seconds: 0.1);
            Assert.Equal(shown, _display.Glass!.ToRows());
        }

        Assert.Empty(_display.Events);

        // Once in each ttl the panel's thread finds that the value has not expired after all.
        Assert.Equal(5, _display.Steps - steps);
        _display.Run(seconds: 1.8);
        Assert.NotEqual(dash, _display.Glass!.ToRows());
        _display.Run(seconds: 0.2);
        Assert.Equal(dash, _display.Glass!.ToRows());
    }

    [Fact]
    public void Other_numbers_a_shorter_ttl_and_a_return_after_expiry_are_changes()
    {
        Set([1], ttl: 10);
        Set([1], ttl: 20);
        Assert.Equal(1, _changes);

        Set([1, 2], ttl: 20);
        Set([1, 2], ttl: 5);
        _display.Run(seconds: 5);
        Set([1, 2], ttl: 5);
        Assert.Equal(4, _changes);
    }

    [Fact]
    public void A_renewed_ttl_is_saved_once_a_minute_and_at_the_end()
    {
        string path = _folder.PathTo("saved");
        using (new SavedState(path, [], _values, _display.Time, _display.Log, _display.Log.Bugs))
        {
            Set([1], ttl: 100);
            _display.Run(seconds: 1);
            File.Delete(path);

            Set([1], ttl: 100);
            _display.Run(seconds: 59);
            Assert.False(File.Exists(path));
            _display.Run(seconds: 1);
            Assert.True(File.Exists(path));
            Set([1], ttl: 100);
        }

        var restored = new ClientValues(new LiveValues(_display.Time), _display.Time);
        new SavedState(path, [], restored, _display.Time, _display.Log, _display.Log.Bugs).Dispose();
        Assert.Equal(100, (restored.List()[0].Value.Expires - _display.Time.Now()).TotalSeconds, precision: 3);
    }

    [Fact]
    public void A_transient_value_causes_no_saving_however_it_goes()
    {
        Caller caller = InProcessDaemon.User(0);
        int saves = 0;
        _values.KeptChanged += () => saves++;

        _values.Set("withdrawn", new PublishedValue("1", Moment.Never), caller, transient: true);
        _values.Set("left", new PublishedValue("1", Moment.Never), caller, transient: true);
        _values.Remove("withdrawn", caller);
        _values.Forget(caller);

        Assert.Equal((4, 0), (_changes, saves));
    }

    /// <summary>From a new connection each time.</summary>
    private void Set(double[] numbers, int ttl)
    {
        var value = new PublishedValue("", _display.Time.Now() + TimeSpan.FromSeconds(ttl)) { Numbers = numbers };
        _values.Set("bars", value, InProcessDaemon.User(0));
    }
}
