using Oledd.Protocol;

namespace Oledd.Clients.Tests.Feeding;

public class SetCommandTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Theory]
    [InlineData("seq 200000 | oledctl set v -", "200000")]
    [InlineData("seq -f v=%.0f 20000 | oledctl set -", "20000")]
    [InlineData("echo - | oledctl set v -", "-")]
    [InlineData("echo piped | oledctl set v -- -", "piped")]
    [InlineData("oledctl set - dash; oledctl set v $(oledctl get -)", "dash")]
    [InlineData("""echo '{"v":1} {"v":null} {"v":2,"never":null}' | oledctl set --ttl never -""", "2")]
    public async Task The_last_line_stays(string line, string expected) =>
        Assert.Equal($"{expected}\n", await RunAsync($"{line}; oledctl get v"));

    [Fact]
    public async Task Bad_lines_are_reported_and_fail_the_command_once_the_rest_is_published()
    {
        Outcome outcome = await TryAsync(@"printf 'a=1\n\033[2J\nb=2' | oledctl set --prefix bad --ttl 1h -");

        const string errors =
            "oledctl: line 2: neither NAME=VALUE nor JSON: '\\u001b[2J'\noledctl: skipped 1 bad entry\n";
        Assert.Equal((1, errors), (outcome.ExitCode, outcome.Errors));
        Assert.Equal("1", (await FindAsync("bad.a"))?.Value);
        Assert.True(await FindAsync("bad.b") is { Value: "2", Ttl: > 3000 and <= 3600 });
    }

    [Fact]
    public async Task What_the_daemon_refuses_is_reported_with_its_line()
    {
        using var own = new DaemonProcess();

        Outcome outcome = await Shell.RunAsync(own.SocketPath, "seq -f n%.0f=1 1500 | oledctl set -");

        outcome.Failed(1, "line 257: 'n257': ");
        outcome.Failed(1, "skipped 1244 bad entries");
    }

    [Theory]
    [InlineData("set v -")]
    [InlineData("text -")]
    [InlineData("stream")]
    [InlineData("preview -")]
    public async Task A_closed_standard_input_is_an_error(string command) =>
        (await TryAsync($"oledctl {command} <&-")).Failed(1, "standard input is closed");

    [Fact]
    public async Task A_wrong_panel_ends_even_an_endless_stream() =>
        (await TryAsync("oledctl set --panel nope - < <(yes a=1 2>&-)")).Failed(1, "there is no panel 'nope'");

    [Fact]
    public async Task It_outlives_a_crash_of_the_daemon_and_publishes_old_and_new_lines()
    {
        using var shell = new Shell(Daemon.SocketPath, "oledctl set --prefix crash -");
        shell.Type("old=1\n");
        await BecomesAsync("crash.old", "1");

        KillDaemon();
        shell.Type("meanwhile=2\n");
        Daemon.Start();

        await BecomesAsync("crash.old", "1");
        await BecomesAsync("crash.meanwhile", "2");
        shell.Type("old=\n{\"meanwhile\":null}\n");
        await BecomesAsync("crash.meanwhile", null);
        Assert.Equal(0, (await shell.FinishAsync()).ExitCode);
    }

    [Fact]
    public async Task It_fails_if_the_input_ends_and_the_daemon_stays_away()
    {
        using var shell = new Shell(Daemon.SocketPath, "oledctl set --patience 2s away -");
        shell.Type("1\n");
        await BecomesAsync("away", "1");

        KillDaemon();
        shell.Type("2\n");
        Outcome outcome = await shell.FinishAsync();
        Daemon.Start();

        outcome.Failed(1, "went away");
    }

    [Theory]
    [InlineData("oledctl set --transient brief -")]
    [InlineData("oledctl set --transient brief 1")]
    public async Task A_transient_value_lasts_until_the_command_is_stopped(string line)
    {
        using var shell = new Shell(Daemon.SocketPath, $"exec {line}");
        shell.Type("1\n");
        await BecomesAsync("brief", "1");

        await shell.TerminateAsync();

        await BecomesAsync("brief", null);
    }

    private async Task<ValueInfo?> FindAsync(string name) =>
        (await Oled.ListValuesAsync()).Values.SingleOrDefault(value => value.Name == name);

    private Task BecomesAsync(string name, string? expected) =>
        Soon.EqualAsync(expected, async () => (await FindAsync(name))?.Value);
}
