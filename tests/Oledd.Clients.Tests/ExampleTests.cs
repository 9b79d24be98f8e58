using Oledd.Client;
using Oledd.Protocol;

namespace Oledd.Clients.Tests;

/// <summary>Runs clients/examples, except the Python ones, which tests/python runs.</summary>
public class ExampleTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    private static readonly string Examples = Repository.PathTo("clients/examples");

    [Fact]
    public async Task Socat()
    {
        string expected = await PictureOfAsync(new TextItem { Text = "Hello from socat" });

        Assert.Contains("\"shown\":true", await RunAsync($"{Examples}/socat.sh"), StringComparison.Ordinal);
        Assert.Equal(expected, await GlassAsync());
    }

    [Fact]
    public async Task Busctl_and_Tmds_DBus()
    {
        using var bus = new PrivateBus();
        using var onBus = new DaemonProcess($"daemon.dbus={bus.Address}");
        await using OleddClient oled = await OleddClient.ConnectAsync(new OleddOptions { Socket = onBus.SocketPath });

        await RunAsync($"{Examples}/busctl.sh --address={bus.Address}");
        await RunAsync($"{Repository.Program("DBusExample", "DBusExample")} {bus.Address}");

        Assert.Equal(
            [("busctl", 16, 1), ("csharp", 16, 1)],
            (await oled.ListLayersAsync()).Layers.Select(layer => (layer.Name, layer.Y, layer.Items)));
    }

    [Fact]
    public async Task The_failure_notifier_queues_one_critical_notification_for_each_unit()
    {
        string command = File.ReadLines($"{Examples}/notify-failure@.service")
            .Single(line => line.StartsWith("ExecStart=", StringComparison.Ordinal))["ExecStart=".Length..]
            .Replace("%i", "backup.service", StringComparison.Ordinal);

        await RunAsync($"{command}; {command}");

        NotificationInfo note = Assert.Single((await Oled.ListNotificationsAsync()).Notifications);
        Assert.Equal(("critical", "Failed", "backup.service"), (note.Urgency, note.Title, note.Text));
    }
}
