using Oledd.Clients.Tests.Images;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Commands;

/// <summary>Where the drawing commands put their layers.</summary>
public class PlacingTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Theory]
    [InlineData("oledctl text --x 64 --align right Hi", 64, 64)]
    [InlineData("echo Hi | oledctl text --follow --y 48", 128, 16)]
    [InlineData("oledctl text --x -4 --y 48 --height 30 Hi", 128, 30)]
    [InlineData("oledctl text --layer a --height 8 Hi; oledctl text --layer a --x 100 --y 2 Hi", 28, 8)]
    [InlineData("oledctl image 4x2.png --x 100 --y 2", 4, 2)]
    [InlineData("oledctl image 4x2.png --x 126", 2, 64)]
    [InlineData("oledctl image 4x2.png --x 100 --fit contain", 28, 64)]
    [InlineData("oledctl image 4x2.png", 128, 64)]
    public async Task A_position_without_a_size_keeps_the_layer_on_the_panel(string line, int width, int height)
    {
        File.WriteAllBytes(Daemon.Folder.PathTo("4x2.png"), Samples.Files["png"]);

        await RunAsync(line);

        LayerInfo layer = Assert.Single(await LayersAsync());
        Assert.Equal((width, height), (layer.Width, layer.Height));
    }

    [Fact]
    public async Task A_test_pattern_leaves_the_users_text_alone()
    {
        await RunAsync("oledctl text Hi --visible no; oledctl test-pattern");

        IReadOnlyList<LayerInfo> layers = await LayersAsync();
        Assert.Equal(
            [($"oledctl-{layers[0].Owner}", false), ($"test-pattern-{layers[0].Owner}", true)],
            layers.Select(layer => (layer.Name, layer.Visible)));
    }
}
