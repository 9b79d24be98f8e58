using Oledd.Graphics;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public sealed class DefaultPageTests : IDisposable
{
    private readonly FakeMachine _machine = new();

    public static IReadOnlyList<string> Paths { get; } = LayerFile.PathsIn(Repository.PathTo("systemd/layers.d"));

    public static TheoryData<int, int> Sizes { get; } = new()
    {
        { 128, 64 }, { 128, 32 }, { 88, 48 }, { 64, 48 }, { 72, 40 }, { 64, 32 }, { 96, 16 }, { 128, 128 }, { 64, 128 },
    };

    public void Dispose() => _machine.Dispose();

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Each_page_shows_its_values_whole_and_leaves_room_to_shift(int width, int height)
    {
        string[][] expected =
        [
            ["raspberrypi", "192.168.178.200", "12%", "34%", "20:48"],
            ["up 12d 4h", "47°C", "0.42", "60%"],
            ["0B/s"],
        ];
        Assert.Equal(expected.Length, Paths.Count);
        foreach ((string path, string[] texts) in Paths.Zip(expected))
        {
            List<Bitmap> pictures = PicturesOf(path, width, height);
            Assert.All(pictures, Ink.AssertRoomToShift);
            Assert.All(texts, text => Assert.Contains(pictures, picture => Ink.Shows(picture, text)));
            Assert.All(pictures, picture => Assert.InRange(picture.ToRows().Count('#'), 1, width * height / 5));
        }
    }

    [Theory]
    [InlineData(128, 64)]
    [InlineData(128, 32)]
    [InlineData(88, 48)]
    public void The_widest_values_are_not_clipped(int width, int height)
    {
        _machine.Write("proc/sys/kernel/hostname", "pi-cluster-gateway-basement-07\n");
        _machine.Write("proc/stat", "cpu 100 0 0 0 0 0 0 0\n");
        _machine.Write("proc/meminfo", "MemTotal: 100 kB\nMemAvailable: 0 kB\n");
        Bitmap picture = PicturesOf(Paths[0], width, height)[0];

        Ink.AssertRoomToShift(picture);
        string[] texts = ["pi-cluster-gateway-", "basement-07", "192.168.178.200", "100%", "20:48"];
        Assert.All(texts, text => Assert.True(Ink.Shows(picture, text), $"{text} is not in\n{picture.ToRows()}"));
    }

    [Fact]
    public void Each_page_takes_its_turn_under_other_layers_and_wakes_every_two_seconds() => Assert.All(Paths, path =>
    {
        var stage = new Stage(machine: _machine);
        Layer page = Load(path, stage);
        Assert.Equal((-100, true), (page.Z, page.Page is not null && page.Dwell is not null));
        stage.Expand("{net.rx}");
        stage.Wait(2);
        for (int wake = 0; wake < 35; wake++)
        {
            stage.Show(page);
            Assert.Equal(TimeSpan.FromSeconds(2), stage.Holds);
            stage.Wait(2);
        }
    });

    private static Layer Load(string path, Stage stage) => LayerFile.Load(path).Read(_ => stage.Reader).Single().Layer;

    /// <summary>What a page shows during its turn.</summary>
    private List<Bitmap> PicturesOf(string path, int width, int height)
    {
        var stage = new Stage(width, height, _machine);
        Layer page = Load(path, stage);
        stage.Expand("{net.rx}");
        stage.Wait(2);
        List<Bitmap> pictures = [];
        for (int second = 0; second < page.Dwell!.Value.TotalSeconds; second += 3)
        {
            pictures.Add(stage.Show(page));
            stage.Wait(3);
        }

        return pictures;
    }
}
