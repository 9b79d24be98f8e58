using System.Text.Json.Nodes;

namespace Oledd.Daemon.Tests.Hosting;

/// <summary>A daemon that is given its socket, as by systemd, and whose configuration has a mistake.</summary>
public sealed class WrongConfigurationTests : IDisposable
{
    private const string Mistake = "oledd.conf:2: unknown key 'rotatoin'";

    // Listens, and becomes the daemon without waiting for a client.
    private const string PassSocket = """
        import os, socket, sys
        listener = socket.socket(socket.AF_UNIX)
        listener.bind(sys.argv[1])
        listener.listen()
        open(sys.argv[1] + ".pid", "w").write(str(os.getpid()))
        os.dup2(listener.fileno(), 3)
        os.set_inheritable(3, True)
        os.execve(sys.argv[2], sys.argv[2:], dict(os.environ, LISTEN_FDS="1", LISTEN_PID=str(os.getpid())))
        """;

    private readonly DaemonProcess _daemon = new();

    public WrongConfigurationTests()
    {
        _daemon.Stop();
        _daemon.Folder.Write("oledd.conf", "[panel]\nrotatoin = 90");
        _daemon.Folder.Write("pass.py", PassSocket);
    }

    private string[] Command =>
        ["/usr/bin/python3", _daemon.Folder.PathTo("pass.py"), _daemon.SocketPath, .. _daemon.Command];

    public void Dispose() => _daemon.Dispose();

    [Fact]
    public void With_nobody_waiting_the_start_fails()
    {
        (int status, string output) = ChildProcess.Run(Command);

        Assert.Equal(78, status);
        Assert.Single(output.Split('\n'), line => line.Contains(Mistake));
    }

    [Fact]
    public void A_waiting_client_is_told_the_mistake_and_is_served_once_it_is_mended()
    {
        using var service = new ChildProcess(
            ["systemd-socket-activate", "--setenv=DOTNET_ROOT", $"--listen={_daemon.SocketPath}", .. _daemon.Command]);
        Eventually.True(() => service.Output.Contains("Listening on"));
        using var client = new RawClient(_daemon);

        for (int attempt = 0; attempt < 3; attempt++)
        {
            JsonNode error = client.Try("status")["error"]!;
            Assert.Equal(4, (int)error["code"]!);
            Assert.Contains(Mistake, (string?)error["message"]);
        }

        Eventually.True(() => service.Output.Contains("oledd: Listening on"));
        _daemon.Folder.Write("oledd.conf", "[panel]\nrotation = 90");

        Assert.Equal(64, client.Screenshot().Width);
        Eventually.True(() => service.Output.Contains("Reloaded"));
        Assert.Single(service.Output.Split('\n'), line => line.Contains(Mistake));
    }

    [Fact]
    public void A_mended_file_starts_the_panels_unasked_even_if_it_names_another_group()
    {
        using var service = new ChildProcess(
            ["systemd-socket-activate", "--setenv=DOTNET_ROOT", $"--listen={_daemon.SocketPath}", .. _daemon.Command]);
        Eventually.True(() => service.Output.Contains("Listening on"));
        using var client = new RawClient(_daemon);
        Eventually.True(() => service.Output.Contains("oledd: Listening on"));

        _daemon.Folder.Write("mended", "[daemon]\ngroup = video\n[panel]\nrotation = 90");
        File.Move(_daemon.Folder.PathTo("mended"), _daemon.Folder.PathTo("oledd.conf"), overwrite: true);

        Eventually.True(() => service.Output.Contains("Reloaded"));
        Assert.Equal(64, client.Screenshot().Width);
    }

    [Fact]
    public void A_caller_for_whom_the_bus_starts_the_daemon_is_told_the_mistake()
    {
        using var bus = new PrivateBus(started: false);
        bus.AddService("org.oledd.Display1", [.. Command, "--set", $"daemon.dbus={bus.Address}"]);
        bus.Start();
        string[] width = ["get-property", "org.oledd.Display1", "/org/oledd/Display1", "org.oledd.Display1", "Width"];

        string before = ChildProcess.Run(["busctl", $"--address={bus.Address}", .. width]).Output;
        Eventually.True(() => bus.Process.Output.Contains("oledd: Listening on"));
        _daemon.Folder.Write("oledd.conf", "[panel]\nrotation = 90");
        string after = ChildProcess.Run(["busctl", $"--address={bus.Address}", .. width]).Output;
        ChildProcess.Run("sh", "-c", $"kill -KILL {File.ReadAllText(_daemon.SocketPath + ".pid")}");

        Assert.Contains(Mistake, before);
        Assert.Equal("i 64", after);
    }
}
