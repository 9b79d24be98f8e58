namespace Oledd.Daemon.Tests.DBus;

/// <summary>Callers that leave the bus without waiting for a reply.</summary>
public sealed class CarelessCallerTests : IDisposable
{
    private const string Name = "org.oledd.Display1";
    private const string FirstPanel = "/org/oledd/Display1";

    private readonly PrivateBus _bus = new();
    private readonly DaemonProcess _daemon;
    private readonly RawClient _socket;

    public CarelessCallerTests()
    {
        _daemon = new DaemonProcess($"daemon.dbus={_bus.Address}");
        _socket = new RawClient(_daemon);
    }

    private string[] Notifications =>
        [.. _socket.Call("notification.list")["notifications"]!.AsArray().Select(entry => (string)entry!["text"]!)];

    public void Dispose()
    {
        _socket.Dispose();
        _daemon.Dispose();
        _bus.Dispose();
    }

    [Fact]
    public void What_needs_no_owner_is_carried_out()
    {
        _socket.Call("layer.set", """{"name":"a","page":"a","dwell":"never"}""");
        _socket.Call("layer.set", """{"name":"b","page":"b","dwell":"never"}""");

        WhileStopped("Notify sa{sv} Hello 1 timeout s never", "SetBrightness i 40", "NextPage");

        Eventually.True(() => (int)_socket.Call("brightness")["percent"]! == 40);
        Eventually.True(() => (string?)_socket.Call("page.list")["current"] == "b");
        Eventually.True(() => Notifications is ["Hello"]);

        WhileStopped("Sleep");
        Eventually.True(() => (string?)_socket.Call("status")["state"] == "asleep");
        WhileStopped("Wake");
        Eventually.True(() => (string?)_socket.Call("status")["state"] == "on");
        Assert.DoesNotContain("Dropped", _daemon.Log);
    }

    [Theory]
    [InlineData]
    [InlineData("dict:string:string:title,Backup,timeout,never")]
    [InlineData("dict:string:int32:progress,40")]
    public void Dbus_send_can_notify_though_it_has_no_dictionary_of_variants(params string[] options)
    {
        _socket.Call("notify", """{"text":"Above","urgency":"critical"}""");
        string[] call = [$"--bus={_bus.Address}", "--type=method_call", $"--dest={Name}", FirstPanel, $"{Name}.Notify"];

        Assert.Equal((0, ""), ChildProcess.Run(["dbus-send", .. call, "string:Hello", .. options]));

        Eventually.True(() => Notifications is ["Above", "Hello"]);
    }

    [Fact]
    public void A_notification_can_be_replaced_however_fast_its_caller_leaves()
    {
        for (int step = 0; step < 10; step++)
        {
            string call = $"Notify sa{{sv}} step{step} 2 id s job timeout s never";
            if (step % 2 == 0)
            {
                Send(call);
            }
            else
            {
                WhileStopped(call);
            }

            Eventually.True(() => Notifications.SequenceEqual([$"step{step}"]));
        }
    }

    [Fact]
    public void Any_other_call_is_dropped_and_the_log_says_why_once()
    {
        _socket.Call("notify", """{"id":"owned","text":"Mine","timeout":"never"}""");

        WhileStopped("ShowText ss a Hello", "ShowText ss b Hello", "Notify sa{sv} Theirs 1 id s owned");

        Eventually.True(() => _daemon.Log.Contains("awaited no reply: the notification 'owned' belongs"));
        Assert.Single(_daemon.Log.Split('\n'), line => line.Contains("of ShowText") && line.Contains("--print-reply"));
        Assert.Empty(_socket.LayerNames());
        Assert.Equal(["Mine"], Notifications);
    }

    /// <summary>The callers are sure to be gone by the time that the daemon asks who they are.</summary>
    private void WhileStopped(params string[] calls)
    {
        _daemon.Process.Signal(ChildProcess.SigStop);
        Array.ForEach(calls, Send);
        _daemon.Process.Signal(ChildProcess.SigCont);
    }

    private void Send(string call)
    {
        string command = $"busctl --address={_bus.Address} --expect-reply=no call {Name} {FirstPanel} {Name} {call}";
        Assert.Equal((0, ""), ChildProcess.Run(command.Split(' ')));
    }
}
