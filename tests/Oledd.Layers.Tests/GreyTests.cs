using Oledd.Graphics;
using Oledd.Graphics.Pixels;
using Oledd.Layers.Reading;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class GreyTests
{
    private static readonly string Ramp = Convert.ToBase64String(Convert.FromHexString("0123456789ABCDEF"));

    [Fact]
    public void Both_grey_formats_keep_their_levels_in_framebuffers_and_bitmaps()
    {
        string gray8 = Convert.ToBase64String([.. Enumerable.Range(0, 16).Select(level => (byte)(17 * level))]);
        foreach (string pixels in new[] { Pixels("gray8", gray8), Pixels("gray4", Ramp) })
        {
            var stage = new Stage(16, 1, depth: 4);
            Assert.Equal("0123456789ABCDEF", Levels(stage.Show(stage.Set($"{{{pixels}}}"))));
            Assert.Equal("0123456789ABCDEF", Levels(stage.Show($$"""{"type":"bitmap",{{pixels}}}""")));
            Assert.Equal("0011223344556677", Levels(stage.Show($$"""{"type":"bitmap","scale":2,{{pixels}}}""")));
            Assert.Equal("0011122233344455", Levels(stage.Show($$"""{"type":"bitmap","ink":5,{{pixels}}}""")));
        }
    }

    [Fact]
    public void Rectangles_of_either_depth_mix_in_a_framebuffer_which_is_saved_with_its_ink()
    {
        var stage = new Stage(6, 1, depth: 4);
        Layer layer = stage.Set("""{"data":"gA=="}""");
        layer = stage.Reader.Draw(layer, Stage.Parse("""{"x":1,"width":2,"format":"gray4","data":"OQ=="}"""));
        layer = stage.Reader.Draw(layer, Stage.Parse("""{"x":4,"data":"QA=="}"""));

        Assert.Equal("F3900F", Levels(stage.Show(layer)));
        Assert.Equal("513000", Levels(stage.Show(stage.Restore(stage.Set("""{"ink":5,"width":4}""", layer)))));
    }

    [Fact]
    public void Items_take_the_ink_of_their_row_unless_they_have_their_own()
    {
        const string row = """
            {"type":"row","ink":4,"items":[
                {"type":"rectangle"},{"type":"rectangle","ink":9},{"type":"column","items":[{"type":"rectangle"}]}]}
            """;

        Assert.Equal("449944", Levels(new Stage(6, 1, depth: 4).Show(row)));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(16)]
    public void An_ink_that_is_no_level_is_refused(int ink)
    {
        Assert.Contains("0 to 15", Assert.Throws<FieldException>(() => new Stage().Set($"{{\"ink\":{ink}}}")).Message);
    }

    [Fact]
    public void Dim_text_is_whole_on_one_bit()
    {
        var stage = new Stage();
        Layer dim = stage.Set("""{"ink":1,"items":[{"type":"text","text":"CPU","ink":1}]}""");

        Assert.Equal(Stage.PictureOf("CPU"), stage.Show(dim).ToRows());
    }

    [Theory]
    [InlineData("""{"type":"text","text":"42"}""", """{"type":"text","text":"42","blend":"xor"}""")]
    [InlineData("""{"type":"bar","value":30}""", """{"type":"bar","value":30,"blend":"opaque"}""")]
    public void What_is_brighter_than_its_background_shows_on_one_bit(string item, string asIf)
    {
        string shown = new Stage().Show("""{"type":"rectangle","fill":true,"ink":3},""" + item).ToRows();

        Assert.Equal(new Stage().Show("""{"type":"rectangle","fill":true},""" + asIf).ToRows(), shown);
    }

    [Theory]
    [InlineData("""{"ink":3,"items":[{"type":"rectangle","fill":true}]}""")]
    [InlineData("""{"items":[{"type":"rectangle","fill":true,"ink":3}]}""")]
    public void A_layer_that_is_brighter_than_the_one_under_it_shows_on_one_bit(string background)
    {
        var stage = new Stage(3, 1);
        Layer dot = stage.Set("""{"blend":"or","data":"QA=="}""");

        Assert.Equal("#.#", stage.Show(stage.Set(background), dot).ToRows());
    }

    [Theory]
    [InlineData("""{"ink":3,"x":1,"y":1,"width":1,"height":1,"items":[{"type":"rectangle","fill":true}]}""")]
    [InlineData("""{"blend":"or","items":[{"type":"bar","value":9,"ink":3,"x":1,"y":1,"width":1,"height":1}]}""")]
    public void Away_from_a_dim_background_or_still_keeps_what_is_lit(string background)
    {
        var stage = new Stage(3, 3);
        Layer white = stage.Set("""{"blend":"or","data":"4ODg"}""");

        Assert.Equal("###\n#.#\n###", stage.Show(white, stage.Set(background), white).ToRows());
    }

    [Fact]
    public void An_icon_on_a_dim_inverse_text_shows_on_one_bit()
    {
        const string title = """{"type":"text","text":"A","inverse":true,"ink":3,"width":30,"height":12},""";
        const string icon = """{"type":"icon","name":"wifi","x":18,"width":9,"height":9""";

        Assert.Equal(
            new Stage().Show(title + icon + ""","blend":"xor"}""").ToRows(),
            new Stage().Show(title + icon + "}").ToRows());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_layer_for_a_grey_panel_shows_on_one_bit_as_if_it_had_been_sent_there(int scale)
    {
        string pixels = Pixels("gray4", Ramp);
        string json = $$"""{{{pixels}},"items":[{"type":"bitmap","x":4,"scale":{{scale}},{{pixels}}}]}""";
        Layer grey = new Stage(16, 1, depth: 4).Set(json);
        var stage = new Stage(16, 1);

        Assert.Equal(stage.Show(stage.Set(json)).ToRows(), stage.Show(grey).ToRows());
        Assert.Equal(stage.Show(stage.Set(json)).ToRows(), stage.Show(stage.Restore(grey)).ToRows());
    }

    [Fact]
    public void Levels_are_charged_only_where_they_are_kept()
    {
        string json = $$"""{{{Pixels("gray4", Ramp)}},"items":[{"type":"bitmap",{{Pixels("gray4", Ramp)}}}]}""";

        long more = new Stage(depth: 4).Set(json).Bytes - new Stage().Set(json).Bytes;

        Assert.Equal((16 + 16 + 128 * 128) * 3 / 8, more);
    }

    [Theory]
    [InlineData(4, "0011122233344455")]
    [InlineData(1, "00000000FFFFFFFF")]
    public void Coverage_scales_the_ink_or_is_cut_at_a_half(int depth, string expected)
    {
        var picture = new Bitmap(16, 1, PixelFormat.OfDepth(depth));

        new Canvas(picture, picture.Bounds, Ink: 5).DrawCoverage(Convert.FromBase64String(Ramp), picture.Bounds, 1);

        Assert.Equal(expected, Levels(picture));
    }

    private static string Pixels(string format, string data) =>
        $"\"width\":16,\"height\":1,\"format\":\"{format}\",\"data\":\"{data}\"";

    private static string Levels(Bitmap picture) => Convert.ToHexString(RawPixels.Encode(RawFormat.Gray4, picture));
}
