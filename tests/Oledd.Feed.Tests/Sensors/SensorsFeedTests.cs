using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Oledd.Client;
using Oledd.Feed.Sensors;
using Oledd.Feed.Tests.Sensors.Chips;
using Oledd.Protocol;

namespace Oledd.Feed.Tests.Sensors;

/// <summary>The feed, with modelled chips and on virtual time, publishing to the real daemon.</summary>
public sealed class SensorsFeedTests : IAsyncLifetime, IDisposable, ILogger
{
    // Longer than any test, so that the daemon's own clock ends no value.
    private static readonly TimeSpan Period = TimeSpan.FromHours(1);

    private readonly DaemonProcess _daemon = new();
    private readonly FakeTimeProvider _time = new();
    private readonly ConcurrentQueue<string> _log = [];
    private readonly ConcurrentDictionary<string, int> _attempts = [];
    private OleddClient _observer = null!;
    private SensorsFeed _feed = null!;

    public async Task InitializeAsync() =>
        _observer = await OleddClient.ConnectAsync(new OleddOptions { Socket = _daemon.SocketPath });

    public async Task DisposeAsync()
    {
        await _feed.StopAsync(default);
        await _observer.DisposeAsync();
    }

    public void Dispose()
    {
        _feed.Dispose();
        _daemon.Dispose();
    }

    [Fact]
    public async Task The_first_sensor_with_a_quantity_also_publishes_it_without_its_name()
    {
        await StartAsync(
            ("hall", "bmp280", new BoschChip(BoschChip.Bmp280)),
            ("oven", "sht3x", new SensirionChip(isSht4x: false)),
            ("ups", "ina219", new Ina219Chip(0xD8F0, 0x4000)));

        AwaitValues(
            "current=-1 hall.pressure=1006.5 hall.temperature=25.1 humidity=75 oven.humidity=75 oven.temperature=85.5 "
            + "power=8.19 pressure=1006.5 temperature=25.1 ups.current=-1 ups.power=8.19 ups.voltage=8.19 "
            + "voltage=8.19");
        Assert.All(List(), value => Assert.InRange(value.Ttl!.Value, 7000, 7203));
        Assert.Empty(_log);

        await _feed.StopAsync(default);
        AwaitValues("");
    }

    [Fact]
    public async Task An_unplugged_sensor_is_logged_once_and_comes_back_while_the_others_go_on()
    {
        var room = new BoschChip(BoschChip.Bmp280);
        const string others = "humidity=87 oven.humidity=87 oven.temperature=85.5";
        const string all = others + " pressure=1006.5 room.pressure=1006.5 room.temperature=25.1 temperature=25.1";
        await StartAsync(("room", "bmp280", room), ("oven", "sht4x", new SensirionChip(isSht4x: true)));
        AwaitValues(all);

        // What is not renewed stays away, as it would once its ttl is over.
        room.IsPlugged = false;
        await Task.WhenAll(List().Select(value => _observer.RemoveValueAsync(value.Name)));
        PassPeriods(10, "room");
        AwaitValues(others);
        Assert.Equal(["Warning: sensor room: nothing answers"], _log);

        room.IsPlugged = true;
        PassPeriods(3, "room");
        AwaitValues(all);
        Assert.Equal(["Warning: sensor room: nothing answers", "Information: sensor room: works again"], _log);
    }

    [Fact]
    public async Task A_single_failure_is_not_logged_but_a_sensor_that_is_missing_at_the_start_is()
    {
        var flaky = new SensirionChip(isSht4x: true);
        flaky.BeforeTransfer = () => flaky.IsPlugged = _attempts["flaky"] % 2 == 1;
        await StartAsync(("flaky", "sht4x", flaky), ("gone", "bh1750", new Bh1750Chip(0) { IsPlugged = false }));
        Eventually.True(() => !_log.IsEmpty);

        PassPeriods(6, "flaky");
        Assert.Equal(["Warning: sensor gone: nothing answers"], _log);
    }

    [Fact]
    public async Task A_sensor_that_hangs_holds_up_neither_the_others_nor_the_stop()
    {
        var release = new TaskCompletionSource();
        var oven = new SensirionChip(isSht4x: true);
        var stuck = new Bh1750Chip(0) { BeforeTransfer = release.Task.Wait };
        await StartAsync(("stuck", "bh1750", stuck), ("a", "sht4x", oven));
        AwaitValues("a.humidity=87 a.temperature=85.5 humidity=87 temperature=85.5");

        oven.Sense(0x6666, 0x6666);
        PassPeriods(1, "a");
        AwaitValues("a.humidity=44 a.temperature=25 humidity=44 temperature=25");
        await _feed.StopAsync(default).WaitAsync(Eventually.Patience);
        release.SetResult();
    }

    [Fact]
    public async Task A_BMP280_sold_as_a_BME280_is_logged_once_and_leaves_humidity_to_the_next_sensor()
    {
        await StartAsync(("a", "bme280", new BoschChip(BoschChip.Bmp280)), ("b", "sht4x", new SensirionChip(true)));
        PassPeriods(3, "a");
        PassPeriods(1, "b");

        AwaitValues(
            "a.pressure=1006.5 a.temperature=25.1 b.humidity=87 b.temperature=85.5 "
            + "humidity=87 pressure=1006.5 temperature=25.1");
        Assert.Contains("sensor a: the chip is a BMP280", Assert.Single(_log));
    }

    [Fact]
    public async Task A_clipped_current_is_logged_once_and_no_other_sensor_takes_its_name()
    {
        await StartAsync(("a", "ina219", new Ina219Chip(0x8300, 0x4000)), ("b", "ina219", new Ina219Chip(0, 0)));
        PassPeriods(3, "a");

        AwaitValues("a.voltage=8.19 b.current=0 b.power=0 b.voltage=0 voltage=8.19");
        Assert.EndsWith("a: the current is left out while it is beyond the chip's range of 3.2 A", Assert.Single(_log));
    }

    [Fact]
    public async Task A_value_that_the_daemon_refuses_is_logged_once_and_the_others_go_on()
    {
        // With its quantity, this name is longer than a value's may be.
        string name = new('x', 60);
        await StartAsync((name, "bh1750", new Bh1750Chip(120)));
        PassPeriods(2, name);

        AwaitValues("light=100");
        Assert.StartsWith($"Warning: cannot publish sensor.{name}.light: ", Assert.Single(_log));
    }

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> format)
    {
        _log.Enqueue($"{logLevel}: {format(state, exception)}");
    }

    private async Task StartAsync(params (string Name, string Model, ModelChip Chip)[] wired)
    {
        Sensor[] sensors = [.. wired.Select(one => Wire(one.Name, one.Model, one.Chip))];
        var options = new OleddOptions { Socket = _daemon.SocketPath, Timeout = Timeout.InfiniteTimeSpan };
        _feed = new SensorsFeed(sensors, options with { Time = _time }, this);
        await _feed.StartAsync(default);
        Eventually.True(() => _attempts.Count == wired.Length);
    }

    private Sensor Wire(string name, string model, ModelChip chip)
    {
        var settings = new SensorSettings(name, SensorModel.Find(model)!, 0) { Period = Period, ShuntOhms = 0.1 };
        return new Sensor(settings, Open, this);

        ModelChip Open(SensorSettings _)
        {
            _attempts[name] = _attempts.GetValueOrDefault(name) + 1;
            return chip;
        }
    }

    /// <summary>In each period, waits until the named sensor is tried, and so has finished the try before.</summary>
    private void PassPeriods(int count, string name)
    {
        for (int period = 0; period < count; period++)
        {
            int before = _attempts[name];
            _time.Advance(Period);
            Eventually.True(() => _attempts[name] > before);
        }
    }

    private IReadOnlyList<ValueInfo> List() => Task.Run(() => _observer.ListValuesAsync()).Result.Values;

    private void AwaitValues(string expected) => Eventually.True(
        () => string.Join(' ', List().Select(value => $"{value.Name["sensor.".Length..]}={value.Value}")) == expected,
        expected);
}
