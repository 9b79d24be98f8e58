using System.Net;
using Oledd.Base;
using Oledd.Testing;
using Oledd.Values;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Layers.Tests;

public sealed class LiveValuesTests : IDisposable
{
    private readonly FakeMachine _machine = new();
    private readonly Stage _stage;

    public LiveValuesTests() => _stage = new Stage(machine: _machine);

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("{hostname} {uptime} {uptime:number}", "raspberrypi 12d 4h 1051500")]
    [InlineData("{cpu} {load} {load.5} {load.15:.0}", "12 0.42 1.50 12")]
    [InlineData("{memory} {memory.used} {memory.free} {memory.total}", "34 1.3G 2.5G 3.8G")]
    [InlineData("{temperature:.1} {temperature(nvme)} {temperature(thermal_zone0)} {temperature(x)}", "47.2 39 28 -")]
    [InlineData("{interface} {ip} {ip6}", "eth0 192.168.178.200 2001:db8::7")]
    [InlineData("{ip(wlan0)} {ip(eth0:1):2} {ip6(wlan0)}", "10.0.0.7  - -")]
    [InlineData("{disk} {disk.used} {disk.free} {disk.total(/mnt/my nas/)}", "60 18G 12G 32G")]
    public void System_values_are_read(string template, string expected) =>
        Assert.Equal(expected, _stage.Expand(template));

    [Fact]
    public void Every_system_value_is_a_dash_where_nothing_can_be_read()
    {
        IEnumerable<string> read = LiveValues.BuiltInNames.Except(["time", "date", "disk.label"]);
        var stage = new Stage();
        stage.Expand("{net.rx} {disk.read}");
        stage.Wait(1);
        Assert.All(read, name => Assert.Equal("-", stage.Expand($"{{{name}}}")));
    }

    [Fact]
    public void The_real_system_answers()
    {
        var values = new LiveValues(TimeProvider.System);
        Assert.Equal(Dns.GetHostName().Split('.')[0], Await(values, new ValueName("hostname")).Text);
        Assert.Equal("127.0.0.1", Await(values, new ValueName("ip", "lo")).Text);
        Assert.InRange(Await(values, new ValueName("memory")).Number!.Value, 0.01, 100);
        Eventually.True(() => !values.Read(new ValueName("cpu"), TimeProvider.System.Now()).IsPending);
        Assert.True(new LinuxKernel().Measure("/").Total > 0);
    }

    [Fact]
    public void Rates_cover_the_time_since_the_last_reading()
    {
        Assert.Equal("12  ", _stage.Expand("{cpu} {net.rx}"));
        _stage.Wait(0.1);
        Assert.Equal("12 0B", _stage.Expand("{cpu} {net.rx}"));
        _machine.Write("proc/stat", "cpu  230 10 20 900 30 5 5 0 40 0\n");
        _machine.SetTraffic(1000 + 4 * 2048, 2000 + 400);
        _stage.Wait(1);
        Assert.Equal("12 0B", _stage.Expand("{cpu} {net.rx}"));
        _stage.Wait(3);
        Assert.Equal("75 2.0K 100B 0B", _stage.Expand("{cpu} {net.rx} {net.tx} {net.tx(lo)}"));

        _machine.SetTraffic(0, 0);
        _stage.Wait(2);
        Assert.Equal("-", _stage.Expand("{net.rx}"));
    }

    [Fact]
    public void A_hung_mount_is_asked_only_once_and_delays_no_other_value()
    {
        using var asked = new SemaphoreSlim(0);
        using var answer = new ManualResetEventSlim();
        _machine.MeasureDisk = path =>
        {
            if (path == "/")
            {
                asked.Release();
                answer.Wait();
            }

            return new Usage(1, 3, 4);
        };
        LiveValues values = _machine.ValuesOn(_stage.Time, threaded: true);
        var hung = new ValueName("disk", "/");
        Assert.True(values.Read(hung, _stage.Time.Now()).IsPending);
        Assert.True(asked.Wait(Eventually.Patience));

        _stage.Wait(600);
        Assert.Equal(Value.Missing("it does not answer"), values.Read(hung, _stage.Time.Now()));
        Assert.Equal(25, Await(values, new ValueName("disk", "/mnt/my nas")).Number);
        Assert.Equal(34, Await(values, new ValueName("memory")).Number);
        Assert.Equal(0, asked.CurrentCount);

        answer.Set();
        Eventually.True(() => values.Read(hung, _stage.Time.Now()).Number == 25);
    }

    [Fact]
    public void A_mount_that_stops_answering_loses_its_last_reading()
    {
        using var asked = new SemaphoreSlim(0);
        var answer = new TaskCompletionSource<Usage>();
        Assert.Equal("60", _stage.Expand("{disk}"));

        _machine.MeasureDisk = _ =>
        {
            asked.Release();
            return answer.Task.Result;
        };
        _stage.Wait(30);
        new Thread(() => _stage.Values.Sample()) { IsBackground = true }.Start();
        Assert.True(asked.Wait(Eventually.Patience));
        Assert.Equal("60", _stage.Peek("{disk}"));
        _stage.Time.Advance(Sampler.Patience);
        Assert.Equal("-", _stage.Peek("{disk}"));
        answer.SetResult(default);
    }

    [Fact]
    public void A_value_is_blank_until_it_is_read_and_keeps_its_last_reading_while_the_next_is_late()
    {
        Assert.Equal("[ ][ ][ ]", _stage.Peek("[{load}][{temperature}][{disk(/mnt/my nas)}]"));
        Assert.Equal("0.42 47", _stage.Expand("{load} {temperature}"));

        _machine.Write("proc/loadavg", "3 2 1");
        _stage.Wait(600);
        Assert.Equal("0.42 47", _stage.Peek("{load} {temperature}"));
        Assert.Equal("3.00", _stage.Expand("{load}"));
    }

    [Fact]
    public void A_value_on_show_is_read_ahead_of_its_tick_and_drawn_once_for_each()
    {
        Layer layer = _stage.Items("""{"type":"text","template":"{load}"}""");
        _stage.Show(layer);
        long before = _stage.Compositor.Renderings;
        for (int load = 1; load <= 5; load++)
        {
            _machine.Write("proc/loadavg", $"{load} 0 0");
            _stage.Time.Advance(_stage.Values.Sample() - _stage.Time.Now());
            _stage.Values.Sample();
            Assert.Equal(_stage.Time.Now() + Sampler.HeadStart, _stage.Compositor.Due);
            _stage.Time.Advance(Sampler.HeadStart);
            Assert.Equal(Stage.PictureOf($"{load}.00"), _stage.Show(layer).ToRows());
        }

        Assert.Equal(5, _stage.Compositor.Renderings - before);
    }

    [Fact]
    public void Sampling_stops_after_one_reading_that_nobody_asks_for()
    {
        int readings = 0;
        _machine.MeasureDisk = _ => new Usage(++readings, 1, 1);
        Assert.Equal(Moment.Never, _stage.Values.Sample());
        _stage.Expand("{disk}");
        for (int period = 0; period < 5; period++)
        {
            _stage.Wait(30);
            _stage.Values.Sample();
        }

        Assert.Equal((2, Moment.Never), (readings, _stage.Values.Sample()));
    }

    [Theory]
    [InlineData("{time}", 42.75)]
    [InlineData("{time:%T}", 0.75)]
    [InlineData("{cpu} {memory} {time} {hostname}", 0.75)]
    public void A_picture_holds_until_the_next_tick_of_the_clock(string template, double seconds)
    {
        _stage.Wait(17.25);
        _stage.Show($$"""{"type":"text","template":"{{template}}"}""");
        Assert.Equal(TimeSpan.FromSeconds(seconds), _stage.Holds);
    }

    [Fact]
    public void A_jump_of_the_clock_shows_in_the_next_frame()
    {
        Layer clock = _stage.Items("""{"type":"text","template":"{date} {time}"}""");
        _stage.Show(clock);
        _stage.Time.Wall = new DateTimeOffset(1970, 1, 1, 0, 0, 50, TimeSpan.Zero);
        _stage.Time.Zone = TimeZoneInfo.CreateCustomTimeZone("x", TimeSpan.FromMinutes(330), "x", "x");

        Assert.Equal(Stage.PictureOf("1970-01-01 05:30"), _stage.Show(clock).ToRows());
        Assert.Equal(TimeSpan.FromSeconds(10), _stage.Holds);
    }

    [Fact]
    public void A_published_value_shows_at_once_and_a_dash_when_it_expires()
    {
        Layer layer = _stage.Items("""{"type":"text","template":"{water} l"}""");
        Assert.Equal(Stage.PictureOf("- l"), _stage.Show(layer).ToRows());
        _stage.Publish("water", "41.5", seconds: 30);
        Assert.Equal(Stage.PictureOf("41.5 l"), _stage.Show(layer).ToRows());
        Assert.Equal(TimeSpan.FromSeconds(30), _stage.Holds);
        _stage.Wait(30);
        Assert.Equal(Stage.PictureOf("- l"), _stage.Show(layer).ToRows());
        Assert.Equal(Moment.Never, _stage.Holds);
    }

    [Theory]
    [InlineData("water", true)]
    [InlineData("Küche.temp-1_a", true)]
    [InlineData("cpu.fan", true)]
    [InlineData("battery", true)]
    [InlineData("cpu", false)]
    [InlineData("time", false)]
    [InlineData("a b", false)]
    [InlineData("a:b", false)]
    [InlineData("", false)]
    public void Clients_publish_under_names_that_templates_can_use(string name, bool allowed) =>
        Assert.Equal(allowed, LiveValues.ProblemWithName(name) is null);

    private static Value Await(LiveValues values, ValueName name)
    {
        Value value = default;
        Eventually.True(() => (value = values.Read(name, values.Clock.Time.Now())) is not { Text: null, Number: null });
        return value;
    }
}
