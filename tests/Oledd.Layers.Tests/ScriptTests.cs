using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class ScriptTests
{
    // Waits for FriBidi, so that no drawing has to.
    public ScriptTests() => TextBlock.HeightOf("א", Stage.Fonts.BuiltIn("6x10"), 100);

    [Theory]
    [InlineData("אבג דה", "", " גבא", "  הד")]
    [InlineData("אבג דה", ""","align":"left" """, "גבא", "הד")]
    [InlineData("אבג דה", ""","x":0""", "גבא", " הד")]
    [InlineData("אבגדה", ""","overflow":"ellipsis" """, "…גבא", "")]
    [InlineData("אבגדה", ""","overflow":"clip" """, "דגבא", "")]
    [InlineData("אב\\nab", "", "  בא", "ab")]
    public void Lines_follow_their_direction(string text, string fields, string first, string second)
    {
        string width = fields.Contains("\"x\"") ? "" : ""","width":24""";
        Bitmap shown = new Stage(24, 20).Show($$"""{"type":"text","text":"{{text}}"{{width}}{{fields}}}""");
        Assert.Equal(AsWritten(first, second), shown.ToRows());
    }

    [Fact]
    public void A_marquee_starts_at_the_right_and_moves_right()
    {
        var stage = new Stage(24, 20);
        Layer layer = stage.Items("""{"type":"text","x":0,"text":"אבגדהו","overflow":"marquee","speed":10}""");
        Assert.Equal(AsWritten("דגבא", ""), stage.Show(layer).ToRows());
        stage.Wait(1.65);
        Assert.Equal(AsWritten("הדגב", ""), stage.Show(layer).ToRows());
    }

    [Fact]
    public void Padding_gives_way_to_two_japanese_lines_on_32_rows()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, ["unifont"]);
        Assert.Equal(16, TextBlock.HeightOf("漢", fonts.BuiltIn("6x10"), 128));
        var reader = new LayerReader(fonts, 128, 32, PixelFormat.Mono);
        Layer Read(string items) => reader.Set(new Layer("test"), Stage.Parse($$"""{"items":[{{items}}]}"""));
        string Show(string items) => new Stage(128, 32).Show(Read(items)).ToRows();

        Assert.Equal(
            Show("""{"type":"text","x":2,"y":0,"text":"宇多田\n初恋"}"""),
            Show("""
                {"type":"column","padding":2,"gap":2,
                 "items":[{"type":"text","text":"宇多田"},{"type":"text","text":"初恋"}]}
                """));
    }

    /// <summary>Two lines from left to right, whatever their script: each is under an override.</summary>
    private static string AsWritten(string first, string second) => new Stage(24, 20)
        .Show($$"""{"type":"text","x":0,"text":"\u202D{{first}}\n\u202D{{second}}","align":"left"}""").ToRows();
}
