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
    public async Task A_wrong_call_is_refused(string method, string parameters, string cause)
    {
        await using var daemon = new InProcessDaemon();
        Assert.Contains(cause, await daemon.RefusalAsync(InProcessDaemon.User(54321), method, parameters));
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
