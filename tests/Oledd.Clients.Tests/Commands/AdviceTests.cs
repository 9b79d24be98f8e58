namespace Oledd.Clients.Tests.Commands;

/// <summary>What oledctl says when the result is not what the user will expect.</summary>
public class AdviceTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Theory]
    [InlineData("oledctl clear nope", "oledctl: there is no layer 'nope'")]
    [InlineData("oledctl text --template {ip:eth0}", "oledctl: at character 1: to say which one, write {ip(eth0)}")]
    [InlineData("oledctl text --page '' Hi", "oledctl: --page must not be empty")]
    [InlineData("oledctl unset ''", "oledctl: the name must not be empty")]
    [InlineData("printf GIF89a.. | oledctl stream", "show it with 'oledctl image'")]
    [InlineData(@"printf '\x89PNG\r\n\x1a\n' | oledctl stream", "show it with 'oledctl image'")]
    [InlineData(@"printf '\xff\xd8\xff\xe0..JF' | oledctl stream", "show it with 'oledctl image'")]
    [InlineData("printf ....ftypisom | oledctl stream", "decode it with 'ffmpeg")]
    public async Task A_refusal_is_in_the_users_terms(string line, string cause) =>
        (await TryAsync(line)).Failed(1, cause);

    [Fact]
    public async Task A_refused_reload_has_a_line_for_each_mistake()
    {
        string path = Daemon.Folder.Write("oledd.conf", "[daemon]\ntime-format = am\nlanguage = tlh");
        Outcome outcome = await TryAsync("oledctl reload");
        Daemon.Folder.Write("oledd.conf", "");

        outcome.Failed(1, $"use 24h or 12h\noledctl: {path}:3: language: ");
    }

    [Fact]
    public async Task A_misspelt_value_is_pointed_out_unless_it_is_published() =>
        (await TryAsync("oledctl set temp 20 --ttl 30; oledctl text --template '{temp} {mem} {water}'"))
            .Warned("'mem' is not built in, so a client must publish it; did you mean 'memory'?");

    [Theory]
    [InlineData("echo P1 1 1 1 | oledctl image -", "nothing in the picture is lit; --invert lights its dark parts")]
    [InlineData("oledctl text - < <(yes 2>/dev/null)", "the input was cut to its first 4096 characters")]
    [InlineData(
        "oledctl sleep; oledctl text --wait Hi",
        "done, but not visible while the panel is asleep; see 'oledctl status'")]
    public async Task A_surprising_success_comes_with_a_warning(string line, string warning) =>
        (await TryAsync($"oledctl text Before; {line}")).Warned(warning);
}
