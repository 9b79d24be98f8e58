using System.Text.Json;
using Oledd.Client;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Commands;

public class ControlTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Fact]
    public async Task Layers_are_listed_and_cleared()
    {
        await Oled.SetLayerAsync("a", new LayerFields());
        await Oled.SetLayerAsync("b", new LayerFields { X = 4, Width = 8, Height = 1, Visible = false, Data = [0] });

        string table = await RunAsync("oledctl clear --layer a; oledctl layers; oledctl clear");

        Assert.Matches(@"^NAME .*\nb +4,0 +8x1 +0 +opaque +- +- +\d+ +pixels, hidden\n$", table);
        Assert.Empty(await LayersAsync());
    }

    [Fact]
    public async Task Other_clients_text_cannot_reach_the_terminal_as_escapes()
    {
        const string hostile = "\e]0;x\a\u009b2J\u202e\nfake";
        await Oled.SetValueAsync("bad", hostile);
        await Oled.NotifyAsync(new Notification { Title = hostile, Text = hostile, Urgency = Urgency.Critical });

        string output =
            await RunAsync("oledctl values; oledctl notifications; oledctl values --json; oledctl unset bad");

        Assert.Equal(5, output.Count('\n'));
        Assert.Matches(@"^[ -~\n]*$", output);
        Assert.Empty((await Oled.ListValuesAsync()).Values);
    }

    [Fact]
    public async Task Values_are_read_one_at_a_time_or_all_with_the_reason_for_a_dash()
    {
        string output = await RunAsync("""
            echo '1;2,5 -3' | oledctl set --list bands -; oledctl get bands; oledctl get 'ip(lo)'
            oledctl get 'temperature(absent)' 2>&1 || echo failed
            oledctl values --all; oledctl unset bands
            """);

        Assert.StartsWith(
            "1 2.5 -3\n127.0.0.1\noledctl: temperature(absent): there is no such sensor\nfailed\nNAME ", output);
        Assert.Matches(@"\nmemory +\d+\n(.*\n)*sensor +- \(name one .*\n(.*\n)*bands +1 2.5 -3\n", output);
    }

    [Fact]
    public async Task A_notification_is_replaced_and_dismissed_by_the_id_that_was_printed()
    {
        await RunAsync(
            "id=$(oledctl notify --timeout never Old); oledctl notify --id $id --timeout 1h --progress 40 Backup home");
        NotificationInfo note = Assert.Single((await Oled.ListNotificationsAsync()).Notifications);
        await RunAsync($"oledctl dismiss {note.Id}");

        Assert.Equal(("Backup", "home", 40), (note.Title, note.Text, note.Progress));
        Assert.Empty((await Oled.ListNotificationsAsync()).Notifications);
    }

    [Theory]
    [InlineData("oledctl notify --progress 33.3 Backup is done", "Backup", "is done", 33)]
    [InlineData("oledctl notify --progress 99.5% --title Backup is done", "Backup", "is done", 100)]
    [InlineData(@"printf '10%%\r50%%\r100%%\r\nN\bNA\bAME\n' | oledctl notify -", null, "100%\nNAME", null)]
    public async Task A_notification_takes_words_and_pipes(string line, string? title, string text, int? progress)
    {
        await RunAsync(line);

        NotificationInfo note = Assert.Single((await Oled.ListNotificationsAsync()).Notifications);
        Assert.Equal((title, text, progress), (note.Title, note.Text, note.Progress));
    }

    [Fact]
    public async Task Pages_are_turned_and_listed()
    {
        await Oled.CommitAsync(
            "abc".Select(
                page => LayerChange.Set($"{page}", new LayerFields { Page = $"{page}", Dwell = TimeSpan.MaxValue })));

        Assert.Equal("  a\n* b\n  c\n", await RunAsync("oledctl page c; oledctl page previous; oledctl page"));
    }

    [Fact]
    public async Task Power_and_brightness_show_in_the_status()
    {
        string json = await RunAsync("oledctl brightness 40%; oledctl sleep; oledctl status --json");
        string text = await RunAsync("oledctl wake; oledctl status");

        PanelStatus asleep = JsonSerializer.Deserialize(json, ProtocolJson.Default.PanelStatus)!;
        Assert.Equal(("asleep", 40), (asleep.State, asleep.Brightness));
        Assert.Matches(@"State: +on\nBrightness: +40%\n", text);
    }

    [Fact]
    public async Task A_hold_lasts_until_the_signal()
    {
        using var hold = new Shell(Daemon.SocketPath, "oledctl hold");
        await Soon.EqualAsync(true, async () => (await Oled.GetStatusAsync()).Held);

        (await hold.TerminateAsync()).Succeeded();

        await Soon.EqualAsync(false, async () => (await Oled.GetStatusAsync()).Held);
    }

    [Fact]
    public async Task Events_end_quietly_when_their_reader_has_had_enough()
    {
        Task<string> first = RunAsync("oledctl events brightness.changed | head -n 1");
        for (int turn = 0; !first.IsCompleted; turn++)
        {
            await Oled.SetBrightnessAsync(50 + turn % 2);
            await Task.Delay(20);
        }

        Assert.Matches("^brightness.changed main 5[01]\n$", await first);
    }

    [Fact]
    public async Task A_refusal_is_the_daemons_own_words() =>
        (await Shell.RunAsync(Daemon.SocketPath, "oledctl --panel mian status")).Failed(1, "'mian'");
}
