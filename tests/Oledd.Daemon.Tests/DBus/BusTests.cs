using System.Collections.Concurrent;
using System.Xml.Linq;
using Oledd.Daemon.Operations;
using Tmds.DBus;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace Oledd.Daemon.Tests.DBus;

public sealed class BusTests : IAsyncLifetime, IDisposable
{
    private const string Name = "org.oledd.Display1";
    private const string FirstPanel = "/org/oledd/Display1";

    private readonly PrivateBus _bus = new();
    private readonly DaemonProcess _daemon;
    private readonly RawClient _socket;
    private readonly Connection _connection;
    private readonly IDisplay _display;

    public BusTests()
    {
        _daemon = new DaemonProcess(
            $"daemon.dbus={_bus.Address}", "panel.shift-every=never", "panel.side-one.model=tso12832-00");
        _socket = new RawClient(_daemon);
        _connection = BusConnection.To(_bus);
        _display = _connection.CreateProxy<IDisplay>(Name, FirstPanel);
    }

    public Task InitializeAsync() => _connection.ConnectAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _connection.Dispose();
        _socket.Dispose();
        _daemon.Dispose();
        _bus.Dispose();
    }

    [Fact]
    public async Task The_socket_Tmds_and_busctl_draw_at_once()
    {
        Task viaSocket = Task.Run(() => Repeat(x =>
            _socket.Call("layer.set", $$"""{"name":"socket","x":{{x}},"y":0,"width":2,"height":1,"data":"wA=="}""")));
        Task viaBusctl = Task.Run(() => Repeat(x => Assert.Equal(
            (0, ""), Call($"SetLayer sa{{sv}} busctl 5 x i {x} y i 1 width i 2 height i 1 data ay 1 192"))));
        for (int x = 9; x >= 1; x--)
        {
            await _display.SetLayerAsync(
                "tmds", new Fields { ["x"] = x, ["y"] = 2u, ["width"] = (byte)2, ["height"] = 1.0 });
            await _display.DrawAsync("tmds", "gray8", [255, 0]);
        }

        await Task.WhenAll(viaSocket, viaBusctl);

        Assert.Equal(".##.\n.##.\n.#..", _socket.Corner(4, 3));
        Assert.Equal(_socket.Screenshot().Data.ToArray(), (await _display.ScreenshotAsync())["data"]);
        Assert.Equal([0, 255, 255, 0], ((byte[])(await _display.ScreenshotAsAsync("gray8"))["data"])[..4]);

        static void Repeat(Action<int> draw) => Enumerable.Range(1, 9).Reverse().ToList().ForEach(draw);
    }

    [Fact]
    public async Task Items_are_the_same_in_native_types_as_in_JSON()
    {
        _socket.Call("layer.set", """{"name":"a","items":[{"type":"text","text":"Grüße"}]}""");
        string expected = _socket.Screenshot().ToRows();
        Assert.Contains('#', expected);

        await _display.ShowTextAsync("b", "Grüße");
        Assert.Equal(expected, _socket.Screenshot().ToRows());

        IDictionary<string, object>[] items = [new Fields { ["type"] = "text", ["text"] = "Grüße" }];
        await _display.CommitAsync(
            [("layer.clear", new Fields()), ("layer.set", new Fields { ["name"] = "c", ["items"] = items })]);
        Assert.Equal(expected, _socket.Screenshot().ToRows());

        await _display.SetLayerAsync("c", new Fields { ["items"] = "" });
        Assert.Equal(0, Assert.Single(await _display.ListLayersAsync())["items"]);
    }

    [Fact]
    public async Task Calls_that_do_not_wait_for_each_other_keep_their_order()
    {
        await Task.WhenAll(Enumerable.Range(0, 100).Select(index => _display.ShowTextAsync($"n{index}", "")).ToArray());

        Assert.Equal(Enumerable.Range(0, 100).Select(index => $"n{index}"), _socket.LayerNames());
    }

    [Fact]
    public async Task A_call_that_waits_for_its_frame_does_not_hold_back_the_next()
    {
        var waits = new List<Task<IDictionary<string, object>>>();
        _daemon.Process.Signal(ChildProcess.SigStop);
        for (int step = 0; step < 50; step++)
        {
            _ = _display.ShowTextAsync("a", $"{step}");
            waits.Add(_display.SyncAsync());
        }

        // Once the bus has answered this, it has passed all the calls on.
        await _connection.ListServicesAsync();
        _daemon.Process.Signal(ChildProcess.SigCont);
        IDictionary<string, object>[] results = await Task.WhenAll(waits);

        Assert.All(results, result => Assert.Equal(true, result["shown"]));
        Assert.InRange(results.DistinctBy(result => result["frame"]).Count(), 1, waits.Count - 1);
    }

    [Fact]
    public async Task A_user_s_names_share_one_thread()
    {
        Connection[] names = [.. Enumerable.Range(0, 10).Select(_ => BusConnection.To(_bus))];
        foreach (Connection name in names)
        {
            await name.ConnectAsync();
        }

        await Task.WhenAll(names.Select(name => name.CreateProxy<IDisplay>(Name, FirstPanel).ListLayersAsync()));

        string threads = ChildProcess.Run("sh", "-c", $"cat /proc/{_daemon.Process.Id}/task/*/comm").Output;
        Array.ForEach(names, name => name.Dispose());
        Assert.Single(threads.Split('\n'), "bus");
    }

    [Fact]
    public async Task A_transient_layer_goes_when_its_name_vanishes()
    {
        var gone = new TaskCompletionSource<(string, string)>();
        await _display.WatchLayerGoneAsync(gone.SetResult);

        Assert.Equal(0, Call("SetLayer sa{sv} brief 1 transient b true").Status);

        Assert.Equal(("brief", "disconnected"), await gone.Task.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task Properties_and_frames_are_announced()
    {
        var changes = new ConcurrentQueue<KeyValuePair<string, object>>();
        var frames = new ConcurrentQueue<long>();
        await _display.SyncAsync();
        await _display.WatchPropertiesAsync(change => changes.Enqueue(change.Changed.Single()));
        await _display.WatchFrameShownAsync(frames.Enqueue);
        await _display.SubscribeAsync(["frame.shown"]);

        await _display.SetAsync("Brightness", 40);
        long frame = (long)(await _display.SyncAsync())["frame"];
        await _display.SleepAsync();

        Eventually.True(() => changes.Count == 2);
        Assert.Equal([new("Brightness", 40), new("State", "asleep")], changes);
        Assert.Equal([frame], frames);
        Assert.Equal(
            32, await _connection.CreateProxy<IDisplay>(Name, $"{FirstPanel}/side_one").GetAsync<int>("Height"));
    }

    [Fact]
    public async Task A_signal_comes_once_on_a_match_by_interface_and_still_reaches_the_first_panel_s_named_object()
    {
        using var monitor = new ChildProcess(["dbus-monitor", "--address", _bus.Address, $"interface={Name}"]);
        Eventually.True(() => monitor.Output.Contains("NameLost"));

        _socket.Call("brightness", """{"percent":40}""");
        _socket.Call("brightness", """{"panel":"side-one","percent":41}""");
        Eventually.True(() => monitor.Output.Contains("int32 41"));
        Assert.Single(monitor.Output.Split('\n'), line => line.Contains("int32 40"));

        IDisplay named = _connection.CreateProxy<IDisplay>(Name, $"{FirstPanel}/main");
        var changes = new ConcurrentQueue<object>();
        await named.WatchPropertiesAsync(change => changes.Enqueue(change.Changed.Single().Value));
        await named.SetAsync("Brightness", 42);
        Eventually.True(() => changes.Contains(42));
    }

    [Theory]
    [InlineData("GetAll s org.example.Other", "there is no interface 'org.example.Other'")]
    [InlineData("Get ss org.example.Other Width", "there is no interface 'org.example.Other'")]
    [InlineData("GetAll s org.freedesktop.DBus.Peer", "a{sv} 0")]
    public void Properties_are_known_only_of_the_object_s_interfaces(string call, string answer) =>
        Assert.Contains(answer, Busctl($"call {Name} {FirstPanel} org.freedesktop.DBus.Properties {call}").Output);

    [Fact]
    public async Task Wrong_calls_get_named_errors_and_the_service_stays_on_the_bus()
    {
        await Refused(
            "InvalidParams: blend: must be opaque", _display.SetLayerAsync("a", new Fields { ["blend"] = "and" }));
        await Refused(
            "InvalidParams: the field 'x' cannot be", _display.SetLayerAsync("a", new Fields { ["x"] = double.NaN }));
        await Refused(
            "InvalidParams: the field 'x' cannot be", _display.SetLayerAsync("a", new Fields { ["x"] = (1, 2) }));
        await Refused("InvalidParams: percent: must be", _display.SetAsync("Brightness", "high"));
        await Refused("InvalidParams: percent: must be", _display.SetAsync("Brightness", ""));
        await Refused("NotFound: name: there is no layer 'a'", _display.RemoveLayerAsync("a"));
        await Refused("LimitExceeded: too many bytes in a message", _display.DrawAsync("a", "mono", new byte[8 << 20]));
        Assert.Contains("takes the signature 'ss'", Call("ShowText s a").Output);

        Assert.Empty(await _display.ListLayersAsync());

        static async Task Refused(string expected, Task call) =>
            Assert.StartsWith(
                $"{Name}.Error.{expected}", (await Assert.ThrowsAsync<DBusException>(() => call)).Message);
    }

    [Fact]
    public async Task A_NUL_from_the_socket_does_not_get_the_service_thrown_off_the_bus()
    {
        _socket.Call("notify", """{"text":"a\u0000b","timeout":"never"}""");

        Assert.Equal("a\uFFFDb", Assert.Single(await _display.ListNotificationsAsync())["text"]);
    }

    [Fact]
    public async Task Random_arguments_are_carried_out_or_refused()
    {
        var random = new Random(1);
        string[] names =
            ["x", "width", "items", "type", "text", "data", "format", "ttl", "page", "blend", "name", "panel", ""];
        var outcomes = new HashSet<string?>();

        for (int round = 0; round < Mutation.Rounds / 3; round++)
        {
            Exception? failure = await Record.ExceptionAsync(() => _display.SetLayerAsync("a", Dictionary(depth: 0)));
            outcomes.Add(failure is null ? null : Assert.IsType<DBusException>(failure).ErrorName);
        }

        string?[] allowed =
            [null, $"{Name}.Error.InvalidParams", $"{Name}.Error.LimitExceeded", $"{Name}.Error.NotFound"];
        Assert.Subset(allowed.ToHashSet(), outcomes);
        Assert.Contains(null, outcomes);

        IDictionary<string, object> Dictionary(int depth) =>
            random.GetItems(names, random.Next(3)).Distinct().ToDictionary(name => name, _ => Value(depth + 1));

        object Value(int depth) => random.Next(depth > 5 ? 8 : 12) switch
        {
            0 => random.Next(-5, 200),
            1 => ulong.MaxValue,
            2 => random.GetItems([0.5, double.PositiveInfinity, 1e300], 1)[0],
            3 => random.GetItems(["text", "", "mono", "5s", "\u001b"], 1)[0],
            4 => new byte[random.Next(3)],
            5 => random.Next(2) == 0,
            6 => new ObjectPath("/a"),
            7 => new Dictionary<int, short> { [1] = 2 },
            8 => Dictionary(depth),
            9 => new[] { Dictionary(depth), Dictionary(depth) },
            10 => new[] { Value(depth + 1) },
            _ => ("a", Value(depth + 1)),
        };
    }

    [Fact]
    public void Introspection_tells_the_truth_about_every_method()
    {
        string xml = Busctl($"introspect --xml-interface {Name} {FirstPanel}").Output;
        XElement root = XDocument.Parse(xml).Root!;
        XElement[] methods =
            [.. root.Elements("interface").Single(face => Attribute(face, "name") == Name).Elements("method")];

        Assert.Equal(["main", "side_one"], root.Elements("node").Select(node => Attribute(node, "name")));
        Assert.Equal(
            Dispatcher.Table.SelectMany(method => method.OnBus).Select(view => view.Name),
            methods.Select(method => Attribute(method, "name")));
        Assert.All(methods, method =>
        {
            string name = Attribute(method, "name");
            if (Signature(method, "in") == "")
            {
                (int status, string output) = Call(name);
                Assert.Equal((0, Signature(method, "out")), (status, output.Split(' ')[0]));
            }
        });

        static string Attribute(XElement element, string name) => element.Attribute(name)!.Value;

        static string Signature(XElement method, string direction) => string.Concat(
            method.Elements("arg")
                .Where(arg => Attribute(arg, "direction") == direction)
                .Select(arg => Attribute(arg, "type")));
    }

    [Fact]
    public void The_bus_offers_every_method_of_the_socket() =>
        Assert.All(Dispatcher.Table, method => Assert.NotEmpty(method.OnBus));

    [Fact]
    public async Task A_caller_that_sends_faster_than_it_is_served_is_held_back_and_not_refused()
    {
        await _display.SetLayerAsync("a", new Fields { ["width"] = 512, ["height"] = 512 });
        byte[] frame = new byte[512 * 512];

        await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => _display.DrawAsync("a", "gray8", frame)).ToArray());

        Assert.Equal(["a"], _socket.LayerNames());
    }

    private (int Status, string Output) Call(string words) => Busctl($"call {Name} {FirstPanel} {Name} {words}");

    private (int Status, string Output) Busctl(string words) =>
        ChildProcess.Run(["busctl", $"--address={_bus.Address}", .. words.Split(' ')]);
}
