using Oledd.Base;
using Oledd.Graphics;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class TextTests
{
    [Fact]
    public void An_address_that_is_too_long_breaks_between_its_groups()
    {
        var stage = new Stage(36, 32);
        Assert.Equal(
            stage.Show("""{"type":"text","x":0,"text":"192.\n168.1.\n23"}""").ToRows(),
            stage.Show("""{"type":"text","x":0,"text":"192.168.1.23"}""").ToRows());
    }

    [Fact]
    public void Text_is_aligned_scaled_and_inverted() => Assert.Equal(
        """
        ##..##..........
        ##..##..........
        ##..##..........
        ##..##..........
        ######..........
        ######..........
        ##..##..........
        ##..##..........
        ##..##..........
        ##..##..........
        ................
        ................
        ################
        ######.#.#######
        ######.#.#######
        ######...#######
        ######.#.#######
        ######.#.#######
        ################
        ################
        """,
        new Stage(16, 20).Show("""
            {"type":"text","text":"H","font":"4x6","scale":2,"x":0},
            {"type":"text","text":"H","font":"4x6","y":12,"width":16,"height":8,
             "inverse":true,"align":"center","valign":"middle"}
            """).ToRows());

    [Fact]
    public void Inverse_text_with_a_place_but_no_size_lights_only_its_own_rectangle() => Assert.Equal(
        """
        .......
        ..#.#..
        ..#.#..
        ....#..
        ..#.#..
        ..#.#..
        .####..
        .......
        """,
        new Stage(7, 8).Show("""{"type":"text","text":"H","font":"4x6","x":1,"y":1,"inverse":true}""").ToRows());

    [Theory]
    [InlineData("wrap", "one two three", "one two\\nthree")]
    [InlineData("wrap", "well-known -x", "well-\\nknown -x")]
    [InlineData("wrap", "abcdefghijkl", "abcdefgh\\nijkl")]
    [InlineData("wrap", "12345678 \\nnext", "12345678\\nnext")]
    [InlineData("wrap", "\\n  b", "\\n  b")]
    [InlineData("wrap", "one two three fourteen", "one two\\nthree f…")]
    [InlineData("wrap", "a\\nb\\nc", "a\\nb…")]
    [InlineData("ellipsis", "one two three\\n12345678", "one two…\\n12345678")]
    [InlineData("clip", "one two three", "one two ")]
    [InlineData("marquee", "12345678", "12345678")]
    public void Long_text_overflows_as_asked(string overflow, string text, string expected)
    {
        var stage = new Stage(48, 20);
        Bitmap actual = stage.Show($$"""{"type":"text","x":0,"text":"{{text}}","overflow":"{{overflow}}"}""");
        Assert.Equal(Moment.Never, stage.Holds);
        Assert.Equal(stage.Show(Exactly(expected)).ToRows(), actual.ToRows());
    }

    [Theory]
    [InlineData("12345678", "6x10")]
    [InlineData("123456789", "5x8")]
    [InlineData("123456789012", "4x6")]
    public void The_first_font_that_fits_without_breaking_a_word_is_used(string text, string font)
    {
        var stage = new Stage(48, 20);
        Assert.Equal(
            stage.Show($$"""{"type":"text","x":0,"text":"{{text}}","font":"{{font}}"}""").ToRows(),
            stage.Show($$"""{"type":"text","x":0,"text":"{{text}}","font":["6x10","5x8","4x6"]}""").ToRows());
    }

    [Fact]
    public void Paginated_text_turns_by_itself()
    {
        var stage = new Stage(48, 20);
        Layer layer = stage.Items("""{"type":"text","x":0,"text":"a\nb\nc","overflow":"paginate"}""");
        foreach (string page in new[] { "a\\nb", "c", "a\\nb" })
        {
            Assert.Equal(new Stage(48, 20).Show(Exactly(page)).ToRows(), stage.Show(layer).ToRows());
            Assert.Equal(TimeSpan.FromSeconds(3), stage.Holds);
            stage.Wait(3);
        }
    }

    [Theory]
    [InlineData("CPU 12%")]
    [InlineData("Hgy\nHgy\nHgy\nHgy")]
    [InlineData("A long sentence, which goes on quite long enough to wrap.")]
    public void Text_without_a_place_leaves_room_to_shift(string text)
    {
        var stage = new Stage();
        Ink.AssertRoomToShift(Pictures.Parse(Stage.PictureOf(text)));
        Ink.AssertRoomToShift(stage.Show(TextLayer.Create("bye", text, Stage.Fonts)));
    }

    [Fact]
    public void Five_lines_avoid_the_colour_boundaries()
    {
        Bitmap picture = Pictures.Parse(Stage.PictureOf("Hgy\nHgy\nHgy\nHgy\nHgy"));
        Assert.False(Ink.Straddles(picture, 16) || Ink.Straddles(picture, 48));
    }

    [Fact]
    public void Text_that_needs_the_margins_gets_them()
    {
        var stage = new Stage(30, 10);
        Assert.Equal(stage.Show(Exactly("Hello")).ToRows(), stage.Show("""{"type":"text","text":"Hello"}""").ToRows());
    }

    private static string Exactly(string text) => $$"""{"type":"text","x":0,"text":"{{text}}","overflow":"clip"}""";
}
