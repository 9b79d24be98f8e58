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
    [InlineData("""{"alerts": [{"text": "Storm"}]}""", """{"alerts": []}""", "alerts=")]
    [InlineData("""{"j":[{"n":1},{"n":2}],"jo":3}""", """{"j":[{"n":4}]}""", "j.0.n=4 jo=3")]
    [InlineData("""{"room":{"lux":1},"b":2}""", """{"room":null}""", "b=2")]
    [InlineData("""{"room":{"lux":1},"b":2}""", """{"room":{},"":3}""", "b=2")]
    [InlineData("""{"a":1,"b":1}""", """{"a": NaN, "b": 2}""", "b=2")]
    [InlineData("""[{"n":1},{"n":2}]""", """[{"n":3}]""", "0.n=3")]
    [InlineData("""a={"x":1}""", """a={"y":2}""", "a.y=2")]
    [InlineData("""t/u {"x":1}""", """t/u {"y":2}""", "t.u.x=1 t.u.y=2")]
    [InlineData("t/u/x 1", "t/u (null)", "t.u.x=1")]
    [InlineData("charge.low: 10", "charge: 100", "charge=100 charge.low=10")]
    public async Task New_content_replaces_all_under_its_key(string first, string second, string expected)
    {
        await RunAsync($"echo '{first}' | oledctl set --prefix two -; echo '{second}' | oledctl set --prefix two -");
        await RunAsync($"printf '%s\\n' '{first}' '{second}' | oledctl set --prefix one -");

        Assert.Equal((expected, expected), (await UnderAsync("one."), await UnderAsync("two.")));
        await RunAsync("oledctl unset --prefix one 2>/dev/null; oledctl unset --prefix two 2>/dev/null");
    }

    [Theory]
    [InlineData(300, "the 256 values that a user may have")]
    [InlineData(200, "too many values for one user")]
    public async Task An_object_that_does_not_fit_changes_nothing(int count, string cause)
    {
        using var own = new DaemonProcess();
        string line = $$"""
            seq -f n%.0f=1 100 | oledctl set -; echo '{"hourly":{"old":1},"now":5}' | oledctl set --prefix w -
            echo "{\"now\":6,\"hourly\":[$(seq -s, -f '{"t":%.0f}' {{count}})]}" | oledctl set --prefix w - ||
                { oledctl set other 1; oledctl values | grep -v ^n | awk 'NR > 1 { print $1, $NF }'; }
            """;

        Outcome outcome = await Shell.RunAsync(own.SocketPath, line);

        Assert.Equal("other 1\nw.hourly.old 1\nw.now 5\n", outcome.Output);
        Assert.Matches($"line 1: none of the JSON is published: .*{cause}.*--json.*\n.*1 bad", outcome.Errors);
    }

    [Fact]
    public async Task JSON_of_several_lines_is_not_taken_for_one_value()
    {
        Outcome outcome = await TryAsync("""printf '{\n  "temp": 5.5\n}\n\n' | oledctl set weather -""");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("--json", outcome.Errors, StringComparison.Ordinal);
        Assert.Null(await FindAsync("weather"));
    }

    [Fact]
    public async Task Unset_takes_several_names_or_a_prefix()
    {
        await RunAsync("printf '%s=1\\n' u.a u.b u.c u.d u.e u.e.f u.ef | oledctl set -");

        (await TryAsync("oledctl unset u.a u.nope u.b")).Failed(1, "there is no value 'u.nope'");
        await RunAsync("oledctl unset --prefix u c d; oledctl unset --prefix u.e");

        Assert.Equal("ef=1", await UnderAsync("u."));
        (await TryAsync("oledctl unset --prefix ''")).Failed(2, "give a NAME, or --prefix");
    }

    [Theory]
    [InlineData("85.2'C")]
    [InlineData("85.2 °C")]
    public async Task A_number_with_a_unit_fills_a_bar_and_passes_a_condition(string reading)
    {
        const string items =
            """{"type":"bar","value":"t"},{"type":"text","text":"HOT","when":{"value":"t","above":70}}""";
        string preview = $$"""echo '{"items":[{"type":"column","items":[{{items}}]}]}' | oledctl preview - --value""";

        Assert.Equal(await RunAsync($"{preview} t=85.2"), await RunAsync($"{preview} \"t={reading}\""));
        Assert.NotEqual(await RunAsync($"{preview} t=85.2"), await RunAsync($"{preview} t=85.2.1"));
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

    private async Task<string> UnderAsync(string prefix) => string.Join(' ', (await Oled.ListValuesAsync()).Values
        .Where(value => value.Name.StartsWith(prefix, StringComparison.Ordinal))
        .Select(value => $"{value.Name[prefix.Length..]}={value.Value}"));

    private Task BecomesAsync(string name, string? expected) =>
        Soon.EqualAsync(expected, async () => (await FindAsync(name))?.Value);
}
