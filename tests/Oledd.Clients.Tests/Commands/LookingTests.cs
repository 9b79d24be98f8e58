using Oledd.Client;
using StbImageSharp;

namespace Oledd.Clients.Tests.Commands;

public class LookingTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Fact]
    public async Task A_screenshot_has_a_pixel_for_each_in_the_glasss_colours()
    {
        await Oled.DrawAsync("dots", [0x80, 0x80], area: new PixelArea(0, 47, 2, 2), wait: true);
        string[] glass =
            [.. (await Oled.GetScreenshotAsync()).Colors.OrderBy(area => area.Y).Select(area => area.Color)];

        await RunAsync("oledctl screenshot shot.png");

        ImageResult png = Png("shot.png");
        Assert.Equal((128, 64), (png.Width, png.Height));
        Assert.Equal([glass[0], glass[1], "#000000"], [ColorAt(png, 0, 47), ColorAt(png, 0, 48), ColorAt(png, 1, 48)]);
    }

    [Fact]
    public async Task Wear_is_labelled_an_estimate_and_its_map_shows_where()
    {
        await Oled.DrawAsync("dot", [0x80], area: new PixelArea(3, 0, 1, 1), wait: true);

        string text = await RunAsync("oledctl wear --reset; oledctl wear; oledctl wear --scale 2 wear.png > /dev/null");

        Assert.Contains("│   █ ", text, StringComparison.Ordinal);
        Assert.Matches("at 3,0\n(?s).*estimate", text);
        Assert.Equal(["#000000", "#ffffff"], [ColorAt(Png("wear.png"), 5, 1), ColorAt(Png("wear.png"), 6, 1)]);
    }

    [Fact]
    public async Task Watch_waits_for_the_daemon_and_tells_a_pipe_of_sleep_and_restarts()
    {
        Daemon.Stop();
        using var watch = new Shell(Daemon.SocketPath, "oledctl watch --retry --style ascii");
        Daemon.Start();
        await Oled.SleepAsync();
        await watch.PrintsAsync("main: asleep");

        KillDaemon();
        await watch.PrintsAsync("oledd is away");
        Daemon.Start();
        await Oled.DrawAsync("dots", [0b1011_0000], area: new PixelArea(0, 0, 8, 1));

        await watch.PrintsAsync("\n#.##....");
        Assert.DoesNotContain('\e', (await watch.TerminateAsync()).Succeeded());
    }

    [Theory]
    [InlineData("q")]
    [InlineData("\u0003")]
    public async Task Watch_sends_a_small_terminal_only_what_changed_and_gives_it_back(string key)
    {
        const string session = "trap : INT; stty cols 80 rows 24; a=$(stty -g); oledctl watch && test $a = $(stty -g)";
        using var terminal =
            new Shell(Daemon.SocketPath, $"SHELL=/bin/sh script --quiet --return -c '{session}' /dev/null");
        await terminal.PrintsAsync("128x64");
        int seen = terminal.Output.Length;

        await Oled.DrawAsync("dot", [0x80], area: new PixelArea(20, 40, 1, 1));
        await terminal.PrintsAsync("⠁");
        terminal.Type(key);
        await terminal.PrintsAsync("\e[?25h\e[?1049l");

        Assert.InRange((await terminal.FinishAsync()).Succeeded().Length - seen, 1, 80);
    }

    private static string ColorAt(ImageResult png, int x, int y) =>
        "#" + Convert.ToHexStringLower(png.Data, (y * png.Width + x) * 3, 3);

    private ImageResult Png(string name) => ImageResult.FromMemory(File.ReadAllBytes(Daemon.Folder.PathTo(name)));
}
