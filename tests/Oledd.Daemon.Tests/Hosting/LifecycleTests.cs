using System.Net.Sockets;
using System.Text;

namespace Oledd.Daemon.Tests.Hosting;

public class LifecycleTests
{
    [Theory]
    [InlineData(ChildProcess.SigTerm)]
    [InlineData(ChildProcess.SigInt)]
    public void A_signal_stops_it_cleanly_with_its_state_saved(int signal)
    {
        using var daemon = new DaemonProcess();
        using var client = new RawClient(daemon);
        client.Call("layer.set", """{"name":"kept","wait":true}""");

        Assert.Equal(0, daemon.Stop(signal));

        Assert.Equal($"oledd: Listening on {daemon.SocketPath}", daemon.Log);
        Assert.False(File.Exists(daemon.SocketPath));
        Assert.True(File.Exists(daemon.Folder.PathTo("state/main.virtual.wear")));
        Assert.Contains("kept", File.ReadAllText(daemon.SocketPath + ".layers"));
    }

    [Fact]
    public void A_second_daemon_refuses_and_leaves_the_first_alone()
    {
        using var daemon = new DaemonProcess();

        (int status, string output) = ChildProcess.Run(daemon.Command);

        Assert.Equal(1, status);
        Assert.Contains("another oledd is already running", output);
        using var client = new RawClient(daemon);
        Assert.Empty(client.LayerNames());
    }

    [Fact]
    public void A_file_in_the_socket_s_place_is_not_deleted()
    {
        using var daemon = new DaemonProcess();
        daemon.Stop();
        daemon.Folder.Write("oledd.sock", "precious");

        Assert.Contains("not a socket", ChildProcess.Run(daemon.Command).Output);
        Assert.Equal("precious", File.ReadAllText(daemon.SocketPath));
    }

    [Fact]
    public void The_socket_is_closed_to_other_users()
    {
        using var daemon = new DaemonProcess("daemon.group=no-such-group");

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(daemon.SocketPath));
    }

    [Fact]
    public void An_absent_panel_is_served_and_disturbs_no_other()
    {
        using var daemon = new DaemonProcess(
            "panel.main.rotation=0", "panel.lost.model=gdon0096pgw", "panel.lost.device=/dev/i2c-987");
        using var client = new RawClient(daemon);

        Assert.Equal(
            "absent", (string?)client.Call("layer.set", """{"panel":"lost","name":"a","wait":true}""")["reason"]);
        Assert.Equal("absent", (string?)client.Call("layer.set", """{"panel":"lost","name":"a"}""")["reason"]);
        Assert.Contains("/dev/i2c-987", (string?)client.Call("status", """{"panel":"lost"}""")["fault"]);
        Assert.True((bool)client.Call("layer.set", """{"name":"b","wait":true}""")["shown"]!);
        Assert.Equal(0, daemon.Stop());
        Assert.Single(daemon.Log.Split('\n'), line => line.Contains("lost"));
    }

    [Fact]
    public void Night_hours_follow_a_change_of_time_zone_while_the_panel_is_dark()
    {
        using var daemon = new DaemonProcess();
        daemon.Stop();
        DateTime now = DateTime.UtcNow;
        daemon.Folder.Write("oledd.conf", $"[panel]\nnight-hours = {now.AddHours(-2).Hour}-{now.AddHours(2).Hour}");
        string zone = daemon.Folder.PathTo("localtime");
        File.CreateSymbolicLink(zone, "/usr/share/zoneinfo/Etc/UTC");
        daemon.Start(new Dictionary<string, string> { ["TZ"] = zone });
        using var client = new RawClient(daemon);
        Assert.Equal("asleep", (string?)client.Call("sync")["reason"]);

        File.Delete(zone);
        File.CreateSymbolicLink(zone, "/usr/share/zoneinfo/Etc/GMT+8");

        Eventually.True(() => (bool)client.Call("page.next", """{"wait":true}""")["shown"]!);
    }

    [Theory]
    [InlineData(
        0,
        "main: ssd1306-128x64 on virtual",
        "--config",
        "/dev/null",
        "--check",
        "--set",
        "daemon.layers-dir=/nowhere")]
    [InlineData(
        78, "--set panel.bsu=i2c: unknown key 'bsu'", "--config", "/dev/null", "--check", "--set", "panel.bsu=i2c")]
    [InlineData(78, "/nowhere.conf: there is no such file", "--config", "/nowhere.conf")]
    [InlineData(78, "panel main: /dev/i2c-987", "--config", "/dev/null", "--power-off", "--set", "panel.rotatoin=90",
        "--set", "panel.model=gdon0096pgw", "--set", "panel.device=/dev/i2c-987")]
    [InlineData(2, "See oledd --help", "--chek")]
    [InlineData(2, "Use only one of", "--check", "--detect")]
    [InlineData(0, "x050-8848tswyg02", "--list-models")]
    [InlineData(0, "--power-off", "--help")]
    public void The_command_line_answers_with_a_conventional_status(int status, string says, params string[] arguments)
    {
        var run = ChildProcess.Run([DaemonProcess.Program, .. arguments]);

        Assert.Contains(says, run.Output);
        Assert.Equal(status, run.Status);
    }

    [Fact]
    public void Check_warns_of_misspelt_values_and_items_without_room_and_succeeds()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("a.json", """{"items":[{"type":"text","y":64,"template":"{mem} {water}"}]}""");

        var run = ChildProcess.Run(
            [DaemonProcess.Program, "--config", "/dev/null", "--check", "--set", $"daemon.layers-dir={folder.Root}",
                "--set", "panel.bus=virtual"]);

        Assert.Contains($"warning: {path}: 'mem' is not built in", run.Output);
        Assert.Contains($"warning: {path}: items[0]: finds no room on 128x64", run.Output);
        Assert.DoesNotContain("water", run.Output);
        Assert.Equal(0, run.Status);
    }

    [Fact]
    public void Systemd_hears_of_readiness_status_health_and_stopping()
    {
        using var daemon = new DaemonProcess();
        daemon.Stop();
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(daemon.Folder.PathTo("notify")));
        systemd.ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds;

        daemon.Start(new Dictionary<string, string>
        {
            ["NOTIFY_SOCKET"] = daemon.Folder.PathTo("notify"),
            ["WATCHDOG_USEC"] = "2000000",
            ["JOURNAL_STREAM"] = "1:1",
        });
        Hear("READY=1");
        using var client = new RawClient(daemon);
        client.Call("sleep");
        Hear("STATUS=main (ssd1306-128x64): asleep");
        Hear("WATCHDOG=1");
        daemon.Process.Signal(ChildProcess.SigTerm);
        Hear("STOPPING=1");

        Assert.StartsWith("<6>Listening on", daemon.Log);

        void Hear(string message)
        {
            var datagram = new byte[1024];
            Eventually.True(() => Encoding.UTF8.GetString(datagram, 0, systemd.Receive(datagram)) == message, message);
        }
    }
}
