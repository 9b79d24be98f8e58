using Oledd.Client;
using Oledd.Clients.Tests.Images;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Commands;

public class DrawingTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Fact]
    public async Task Text_is_on_the_glass_when_the_command_returns_and_the_default_layer_starts_afresh()
    {
        string expected = await PictureOfAsync(new TextItem { Text = "@home {time}" });

        await RunAsync("echo old | oledctl text - --y 30 --ttl 1h; oledctl text @home {time}");

        Assert.Equal(expected, await GlassAsync());
        LayerInfo layer = Assert.Single(await LayersAsync());
        Assert.Equal(($"oledctl-{layer.Owner}", null), (layer.Name, layer.Ttl));
    }

    [Fact]
    public async Task The_texts_options_and_published_values_arrive()
    {
        var item =
            new TextItem { Text = "-5", Scale = 2, Align = Align.Right, Valign = VerticalAlign.Bottom, Inverse = true };
        string expected = await PictureOfAsync(item);

        await RunAsync(
            "oledctl set t -5; oledctl text --scale 2 --align right --valign bottom --inverse --template {t}");

        Assert.Equal(expected, await GlassAsync());
    }

    [Fact]
    public async Task A_named_layer_keeps_its_place_but_none_of_its_old_content()
    {
        File.WriteAllBytes(Daemon.Folder.PathTo("still.png"), Samples.Files["png"]);
        File.WriteAllBytes(Daemon.Folder.PathTo("moving.gif"), Samples.Files["gif"]);

        await RunAsync(
            "oledctl text --layer a --x 1 --width 4 --height 2 --inverse x; oledctl image --layer a still.png");
        Assert.Equal(".#..#.\n..##..\n......", await GlassAsync(6, 3));

        await RunAsync("oledctl image --layer a moving.gif");
        Assert.Equal((false, 1), (await LayersAsync()).Select(layer => (layer.Framebuffer, layer.Items)).Single());
        await Soon.EqualAsync("..##..\n.#..#.", () => GlassAsync(6, 2));
    }

    [Theory]
    [InlineData(@"\xff\xff\x90\x60", "--width 4 --height 2")]
    [InlineData(@"\x01\x02\x02\x01", "--width 4 --height 2 --format pages --fps 100")]
    [InlineData(@"\x00\xff\xff\x00\xff\x00\x00\xff", "--width 4 --height 2 --format gray8 --size 4x2 --invert")]
    [InlineData(@"P5 1 1 255\n\xffP4\n4 2\n\x60\x90", "--width 4 --height 2")]
    public async Task A_stream_leaves_its_last_frame(string bytes, string options)
    {
        await RunAsync($"printf '{bytes}' | oledctl stream {options}");

        Assert.Equal(Samples.Picture, await GlassAsync(4, 2));
    }

    [Fact]
    public async Task A_stream_that_ends_in_mid_frame_says_so()
    {
        Outcome outcome = await Shell.RunAsync(Daemon.SocketPath, "head -c 1030 /dev/zero | oledctl stream");

        outcome.Failed(1, "6 bytes, not the 1024");
    }

    [Fact]
    public async Task Follow_shows_the_lines_that_fit_as_they_come_and_a_transient_layer_goes_at_the_end()
    {
        string expected = await PictureOfAsync(new TextItem { Text = "two\nthree" }, new LayerFields { Height = 28 });
        using var shell = new Shell(Daemon.SocketPath, "oledctl text --follow --transient --height 28");

        shell.Type("one\ntwo\nthree\n");

        await Soon.EqualAsync(expected, () => GlassAsync());
        (await shell.FinishAsync()).Succeeded();
        await Soon.EqualAsync(0, async () => (await LayersAsync()).Count);
    }

    [Fact]
    public async Task The_test_card_has_a_border_corners_an_F_a_checkerboard_and_a_lit_patch()
    {
        await RunAsync("oledctl test-pattern --width 28 --height 17");

        Assert.Equal(
            """
            ############################
            #..........................#
            #.##....................##.#
            #.#......................#.#
            #..........................#
            #..........................#
            #.....###...#.#...####.....#
            #.....#......#.#..####.....#
            #.....##....#.#...####.....#
            #.....#......#.#..####.....#
            #.....#.....#.#...####.....#
            #..........................#
            #..........................#
            #.#......................#.#
            #.##....................##.#
            #..........................#
            ############################
            """,
            await GlassAsync(28, 17));
    }
}
