using System.Net;
using Oledd.Graphics;
using Oledd.Layers.Templates;
using Oledd.Layers.Values;
using Oledd.Testing;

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
        Assert.Equal(expected, _stage.ExpandPatiently(template));

    [Fact]
    public void Every_system_value_is_documented_and_a_dash_where_nothing_can_be_read()
    {
        string manual = File.ReadAllText(Repository.PathTo("docs/pages.md"));
        Assert.All(SystemValues.Names, name => Assert.Contains($"`{name}`", manual));
        IEnumerable<string> read = SystemValues.Names.Except(["time", "date"]);
        Assert.All(read, name => Assert.Equal("-", new Stage().Expand($"{{{name}}}")));
    }

    [Fact]
    public void The_real_system_answers()
    {
        var values = new LiveValues(TimeProvider.System);
        Assert.Equal(Dns.GetHostName().Split('.')[0], values.Read(new ValueName("hostname"), default).Text);
        Assert.Equal("127.0.0.1", values.Read(new ValueName("ip", "lo"), default).Text);
        Assert.InRange(values.Read(new ValueName("memory"), default).Number!.Value, 0.01, 100);
        Assert.InRange(values.Read(new ValueName("cpu"), default).Number ?? 0, 0, 100);
        Assert.True(Disks.Measure("/")?.Total > 0);
    }

    [Fact]
    public void Rates_cover_the_time_since_the_last_reading()
    {
        Assert.Equal("12 -", _stage.Expand("{cpu} {net.rx}"));
        _machine.Write("proc/stat", "cpu  230 10 20 900 30 5 5 0 40 0\n");
        _machine.SetTraffic(1000 + 4 * 2048, 2000 + 400);
        _stage.Wait(1);
        Assert.Equal("12 -", _stage.Expand("{cpu} {net.rx}"));
        _stage.Wait(3);
        Assert.Equal("75 2.0K 100B 0B", _stage.Expand("{cpu} {net.rx} {net.tx} {net.tx(lo)}"));

        _machine.SetTraffic(0, 0);
        _stage.Wait(2);
        Assert.Equal("-", _stage.Expand("{net.rx}"));
    }

    [Fact]
    public void Without_a_default_route_the_address_is_still_no_bridges()
    {
        _machine.Write("proc/net/route", "Iface\tDestination\ndocker0 000011AC 00000000 0001 0 0 0 0000FFFF 0 0 0\n");
        Assert.Equal("10.0.0.7", _stage.Expand("{ip}"));
    }

    [Fact]
    public void On_a_network_with_only_ipv6_that_is_the_address()
    {
        string any = new('0', 32);
        _machine.Write("proc/net/route", "");
        _machine.Write("proc/net/ipv6_route", $"""
            {any} 00 {any} 00 {any} 00000001 00000001 00000000 00200200       lo
            {any} 00 {any} 00 {any} 00000400 00000001 00000000 00000003     eth0
            """);
        _machine.Addresses.RemoveAll(entry => entry is { Interface: "eth0", IsVersion6: false });
        Assert.Equal("2001:db8::7", _stage.Expand("{ip}"));
    }

    [Fact]
    public void Only_mount_points_are_measured()
    {
        List<string> measured = [];
        _machine.MeasureDisk = path =>
        {
            measured.Add(path);
            return null;
        };
        Assert.Equal("---", _stage.Expand("{disk(/etc)}{disk(/mnt/my nas/..)}{disk(/boot)}"));
        Assert.Empty(measured);
    }

    [Fact]
    public void A_hung_mount_shows_a_dash_and_is_asked_only_once()
    {
        using var asked = new SemaphoreSlim(0);
        using var answer = new ManualResetEventSlim();
        _machine.MeasureDisk = _ =>
        {
            asked.Release();
            answer.Wait();
            return new Usage(1, 3, 4);
        };
        for (int minute = 0; minute < 3; minute++)
        {
            Assert.Equal("-", _stage.Expand("{disk}"));
            _stage.Wait(60);
        }

        Assert.True(asked.Wait(TimeSpan.FromSeconds(30)));
        Assert.Equal(0, asked.CurrentCount);
        answer.Set();
        Assert.Equal("25", _stage.ExpandPatiently("{disk}"));
    }

    [Theory]
    [InlineData("{time}", 42.75)]
    [InlineData("{time:%T}", 0.75)]
    [InlineData("{cpu} {memory} {time} {hostname}", 0.75)]
    public void A_picture_holds_until_the_next_beat_of_the_clock(string template, double seconds)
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
    [InlineData("cpu", false)]
    [InlineData("time", false)]
    [InlineData("a b", false)]
    [InlineData("a:b", false)]
    [InlineData("", false)]
    public void Clients_publish_under_names_that_templates_can_use(string name, bool allowed) =>
        Assert.Equal(allowed, LiveValues.ProblemWithName(name) is null);
}
