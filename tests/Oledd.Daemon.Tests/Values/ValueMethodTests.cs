using System.Text.Json.Nodes;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.Tests.Values;

public class ValueMethodTests
{
    [Theory]
    [InlineData("value.set", """{"name":"hostname","value":"x"}""", "only root may override 'hostname'")]
    [InlineData("value.set", """{"name":"ip","value":"x"}""", "only root may override 'ip'")]
    [InlineData("value.set", """{"name":"bands","value":[1,"2"]}""", "entry 2 is none")]
    [InlineData("value.set", """{"name":"bands","value":[1e999]}""", "entry 1 is none")]
    [InlineData("value.get", """{"name":"temperatur"}""", "did you mean 'temperature'?")]
    [InlineData("value.get", """{"name":"cpu(1)"}""", "'cpu' takes nothing in parentheses")]
    [InlineData("value.get", """{"name":"disk(/home"}""", "must end with ')'")]
    [InlineData("value.get", """{"name":"a b"}""", "a value's name has")]
    [InlineData("value.replace", """{"values":[{"name":"ip","value":"x"}]}""", "only root may override 'ip'")]
    [InlineData("value.replace", """{"values":[{"name":"cpu","value":1}]}""", "values[0].name: 'cpu' is reserved")]
    [InlineData("value.replace", """{"values":[{"name":"a"}]}""", "values[0].value")]
    [InlineData("value.replace", """{"values":[{"name":"a","value":1},{"name":"a","value":1}]}""", "given twice")]
    [InlineData("value.replace", """{"under":["a b"]}""", "under: a value's name has")]
    public async Task A_wrong_call_is_refused(string method, string parameters, string cause)
    {
        await using var daemon = new InProcessDaemon();
        Assert.Contains(cause, await daemon.RefusalAsync(InProcessDaemon.User(54321), method, parameters));
    }

    [Fact]
    public async Task Replacing_spares_other_users_values_and_is_refused_whole()
    {
        await using var daemon = new InProcessDaemon();
        var (root, alice) = (InProcessDaemon.User(0), InProcessDaemon.User(61_001));
        await daemon.CallAsync(alice, "value.set", """{"name":"a.hers","value":1}""");
        await daemon.CallAsync(root, "value.set", """{"name":"a.roots","value":1}""");

        const string both = """{"under":["a"],"values":[{"name":"b","value":2},{"name":"a.roots","value":2}]}""";
        JsonNode refused = await daemon.CallAsync(alice, "value.replace", both);
        Assert.Equal("values[1]", (string?)refused["error"]!["data"]!["field"]);
        Assert.Equal(["a.hers", "a.roots"], daemon.Displays.Values.List().Select(entry => entry.Name));

        Assert.Null(await daemon.RefusalAsync(root, "value.replace", """{"under":["a"]}"""));
        Assert.Equal(["a.hers"], daemon.Displays.Values.List().Select(entry => entry.Name));
    }

    [Fact]
    public async Task What_is_replaced_makes_room()
    {
        await using var daemon = new InProcessDaemon();

        Assert.Null(await ReplaceAsync("old", 256));
        Assert.Null(await ReplaceAsync("new", 256));
        Assert.Contains("too many values", await ReplaceAsync("more", 257));
        Assert.Equal(256, daemon.Displays.Values.List().Count(entry => entry.Name.Contains("new")));

        Task<string?> ReplaceAsync(string name, int count)
        {
            var values = Enumerable.Range(0, count).Select(n => $$"""{"name":"a.{{name}}{{n}}","value":1}""");
            string parameters = $$"""{"under":["a"],"values":[{{string.Join(',', values)}}]}""";
            return daemon.RefusalAsync(InProcessDaemon.User(61_001), "value.replace", parameters);
        }
    }

    [Fact]
    public void Lists_and_roots_overrides_outlast_a_restart()
    {
        using var daemon = new DaemonProcess();
        using (var before = new RawClient(daemon))
        {
            before.Call("value.set", """{"name":"bands","value":[1,2.5]}""");
            before.Call("value.set", """{"name":"hostname","value":"host"}""");
        }

        daemon.Stop();
        daemon.Start();
        using var after = new RawClient(daemon);

        Assert.Equal("[1,2.5]", after.Call("value.get", """{"name":"bands"}""")["numbers"]!.ToJsonString());
        Assert.Equal("host", (string?)after.Call("value.get", """{"name":"hostname"}""")["text"]);
    }

    [Fact]
    public void A_list_goes_both_ways_on_the_bus()
    {
        using var bus = new PrivateBus();
        using var daemon = new DaemonProcess($"daemon.dbus={bus.Address}");
        const string name = "org.oledd.Display1";
        string[] call = ["busctl", $"--address={bus.Address}", "call", name, "/org/oledd/Display1", name];

        Assert.Equal((0, ""), ChildProcess.Run([.. call, "SetValue", "sva{sv}", "bands", "ad", "2", "1", "2.5", "0"]));
        Assert.Contains("\"numbers\" ad 2 1 2.5", ChildProcess.Run([.. call, "GetValue", "s", "bands"]).Output);
        Assert.Contains("\"name\" s \"memory\"", ChildProcess.Run([.. call, "ListReadings"]).Output);

        string[] replace = ["ReplaceValues", "asa{sv}a{sv}", "1", "bands", "1", "bands.note", "s", "", "0"];
        Assert.Equal((0, ""), ChildProcess.Run([.. call, .. replace]));
        Assert.StartsWith("aa{sv} 1 ", ChildProcess.Run([.. call, "ListValues"]).Output);
        Assert.Contains("\"text\" s \"\"", ChildProcess.Run([.. call, "GetValue", "s", "bands.note"]).Output);
    }

    [Fact]
    public async Task Failed_units_are_counted_by_systemd()
    {
        using var bus = new PrivateBus();
        using var systemd = new DBusConnection(bus.Address);
        await systemd.ConnectAsync();
        systemd.AddMethodHandler(new Manager());
        await systemd.RequestNameAsync("org.freedesktop.systemd1");
        using var daemon = new DaemonProcess($"daemon.dbus={bus.Address}");
        using var client = new RawClient(daemon);

        // Blocking here would hold up the thread that answers for systemd.
        JsonNode reading = await Task.Run(() => client.Call("value.get", """{"name":"systemd.failed"}"""));
        Assert.Equal("3", (string?)(reading["text"] ?? reading["reason"]));
    }

    private sealed class Manager : IPathMethodHandler
    {
        public string Path => "/org/freedesktop/systemd1";

        public bool HandlesChildPaths => false;

        public ValueTask HandleMethodAsync(MethodContext context)
        {
            Reader body = context.Request.GetBodyReader();
            if ((body.ReadString(), body.ReadString()) is ("org.freedesktop.systemd1.Manager", "NFailedUnits"))
            {
                using MessageWriter writer = context.CreateReplyWriter("v");
                writer.WriteVariantUInt32(3);
                context.Reply(writer.CreateMessage());
            }

            return default;
        }
    }

    [Fact]
    public void A_transient_value_goes_when_its_caller_leaves_the_bus()
    {
        using var bus = new PrivateBus();
        using var daemon = new DaemonProcess($"daemon.dbus={bus.Address}");
        using var client = new RawClient(daemon);
        const string name = "org.oledd.Display1";
        string[] call = ["busctl", $"--address={bus.Address}", "call", name, "/org/oledd/Display1", name];
        client.Call("value.set", """{"name":"a","value":1}""");

        string[] arguments = ["SetValue", "sva{sv}", "a", "i", "2", "1", "transient", "b", "true"];
        Assert.Equal((0, ""), ChildProcess.Run([.. call, .. arguments]));

        Eventually.True(() => client.Call("value.list")["values"]!.AsArray().Count == 0);
    }
}
