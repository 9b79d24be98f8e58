using System.Text;
using System.Text.Json;
using Oledd.Graphics;
using Oledd.Layers.Items;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class ShapeTests
{
    [Fact]
    public void Rectangles_and_circles() => Stage.AssertShows(
        """
        ####...###....###..
        #..#..#...#..#####.
        #..#.#.....########
        ####.#.....########
        .....#.....########
        ##....#...#..#####.
        ##.....###....###..
        """,
        """
        {"type":"rectangle","width":4,"height":4}, {"type":"rectangle","y":5,"width":2,"fill":true},
        {"type":"circle","x":5,"width":7}, {"type":"circle","x":12,"fill":true}
        """);

    [Fact]
    public void Lines_run_between_their_ends_or_are_rules() => Stage.AssertShows(
        """
        ##.......#.#
        ..##.....#.#
        ....##..#..#
        ........#...
        #.#.#.#.#.#.
        """,
        """
        {"type":"line","x":5,"y":2,"x2":0,"y2":0}, {"type":"line","x":8,"y":3,"x2":9,"y2":0},
        {"type":"line","x":11,"height":3}, {"type":"line","y":4,"dotted":true}
        """);

    [Fact]
    public void Bars_fill_by_their_value() => Stage.AssertShows(
        """
        ############.###
        #..........#.#.#
        #.####.....#.#.#
        #..........#.#.#
        ############.#.#
        .............###
        ###..#..#..#.###
        ############.###
        """,
        """
        {"type":"bar","value":50,"width":12,"height":5},
        {"type":"bar","value":15,"min":10,"max":30,"y":6,"width":12,"height":1},
        {"type":"bar","value":1e300,"y":7,"width":12,"outline":false},
        {"type":"bar","value":33,"x":13}
        """);

    [Fact]
    public void Graphs_join_their_samples_and_leave_gaps() => Stage.AssertShows(
        """
        ..#......##..
        ..##.....##..
        ..##.#...####
        .#.#...######
        """,
        """
        {"type":"graph","value":[0,3,0,null,1],"width":6},
        {"type":"graph","value":[0,9,1],"x":7,"step":2,"max":3,"fill":true}
        """);

    [Fact]
    public void Bitmaps_scale_and_blend() => Stage.AssertShows(
        """
        ##..#.#.
        ##..##.#
        ..######
        ..###.##
        """,
        """
        {"type":"bitmap","width":2,"height":2,"data":"gEA=","scale":2},
        {"type":"rectangle","x":4,"fill":true},
        {"type":"bitmap","width":2,"height":2,"data":"gEA=","x":5,"blend":"xor"},
        {"type":"bitmap","width":1,"height":1,"data":"AQ==","format":"pages","x":7,"blend":"erase"},
        {"type":"bitmap","width":2,"height":1,"data":"AP8=","format":"gray8","x":5,"y":3,"blend":"opaque"}
        """);

    [Fact]
    public void A_row_shares_what_is_left_by_grow() => Stage.AssertShows(
        """
        ................
        ....###.#######.
        .##.#.#.#.....#.
        ....###.#######.
        ................
        """,
        """
        {"type":"row","padding":1,"gap":1,"items":[
          {"type":"rectangle","width":2,"height":1}, {"type":"rectangle","grow":3},
          {"type":"rectangle","width":99}, {"type":"rectangle","grow":7}]}
        """);

    [Theory]
    [InlineData("start", "#.#.#......")]
    [InlineData("center", "...#.#.#...")]
    [InlineData("end", "......#.#.#")]
    [InlineData("spread", "#....#....#")]
    public void Justify_places_what_does_not_grow(string justify, string expected)
    {
        const string rules = """ "gap":1,"items":[{"type":"line"},{"type":"line"},{"type":"line"}] """;
        Stage.AssertShows(expected, $$"""{"type":"row","justify":"{{justify}}",{{rules}}}""");
        string upright = string.Join<char>('\n', expected);
        Stage.AssertShows(upright, $$"""{"type":"column","justify":"{{justify}}",{{rules}}}""");
    }

    [Fact]
    public void A_column_passes_its_font_on_and_leaves_out_half_a_line() => Stage.AssertShows(
        """
        #.#.####
        #.#.#..#
        ###.#..#
        #.#.#..#
        #.#.#..#
        ....####
        ........
        ........
        """,
        """
        {"type":"column","font":"4x6","items":[
          {"type":"row","items":[{"type":"text","text":"H"},{"type":"rectangle","height":6}]},
          {"type":"text","text":"H"}]}
        """);

    [Theory]
    [InlineData("#.")]
    [InlineData("##.")]
    [InlineData(".#..")]
    public void When_and_unless_go_by_the_layers_size(string expected) => Stage.AssertShows(expected, """
        {"type":"line","width":1,"when":{"max-width":3,"min-height":1}},
        {"type":"line","x":1,"width":1,"unless":{"max-width":2}}
        """);

    [Fact]
    public void Icons_differ_and_are_documented()
    {
        string manual = File.ReadAllText(Repository.PathTo("docs/fonts.md"));
        Assert.All(Icons.Names, name => Assert.Contains($"`{name}`", manual));
        IEnumerable<string> items = Icons.Names.Select(name => $$"""{"type":"icon","name":"{{name}}"}""");
        Assert.Distinct(items.Select(item => new Stage().Show(item).ToRows()));
    }

    [Theory]
    [InlineData(128, 64, "http://192.168.178.200:8080/")]
    [InlineData(128, 32, "http://192.168.178.200/")]
    [InlineData(88, 48, "WIFI:T:WPA;S:Küche;P:geheim;;")]
    [InlineData(128, 64, null)]
    public void A_scanner_reads_the_qr_code(int width, int height, string? text)
    {
        text ??= new string('x', QrItem.MostBytes);
        Bitmap picture = new Stage(width, height)
            .Show($$"""{"type":"qr","align":"center","text":{{JsonSerializer.Serialize(text)}}}""");
        Assert.Equal(text, Scan(picture));
    }

    [Fact]
    public void A_qr_code_follows_its_template()
    {
        var stage = new Stage();
        Layer layer = stage.Items("""{"type":"qr","template":"id {id}"}""");
        stage.Show(layer);
        stage.Publish("id", "42");
        Assert.Equal("id 42", Scan(stage.Show(layer)));
    }

    [Fact]
    public void A_qr_code_without_room_is_an_empty_frame() =>
        Stage.AssertShows("###.\n#.#.\n###.", """{"type":"qr","text":"x"}""");

    private static string Scan(Bitmap picture)
    {
        const int zoom = 4;
        var large = new Bitmap(picture.Width * zoom, picture.Height * zoom);
        large.Fill(large.Bounds);
        new Canvas(large, large.Bounds, Blend.Erase).Draw(picture, 0, 0, zoom);
        using var folder = new TemporaryFolder();
        string path = folder.PathTo("screenshot.pbm");
        File.WriteAllBytes(path, [.. Encoding.ASCII.GetBytes($"P4 {large.Width} {large.Height}\n"), .. large.Data]);
        return ChildProcess.Run("zbarimg", "--quiet", "--raw", "--nodbus", path).Output;
    }
}
