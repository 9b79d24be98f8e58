using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Testing;

namespace Oledd.Graphics.Tests;

public class DirectionTests
{
    private static readonly FontLibrary Fonts = new(FontLibrary.DefaultFolders, ["unifont"]);

    [Fact]
    public void Glyphs_are_ordered_mirrored_and_joined_as_by_the_fribidi_command()
    {
        string[] words =
        [
            "שלום", "עולם", "مرحبا", "السلام", "لا", "oled", "Pi", "12", "3.5%", "12:45", "١٢٣", "(", ")", "[a]", "-",
            "!", " ", " ", " ", "\u200F", "\u200E", "\u200C", "\u2067אב c\u2069",
        ];
        var random = new Random(1);
        string[] texts =
            [.. Enumerable.Range(0, 500).Select(_ => string.Concat(random.GetItems(words, random.Next(2, 10))))];
        using var folder = new TemporaryFolder();
        string path = folder.Write("texts", string.Join('\n', texts) + '\n');
        (int status, string output) = ChildProcess.Run("fribidi", "--nopad", "--nobreak", path);
        Font font = Fonts.Find("unifont")!;

        Assert.Equal(0, status);
        Assert.Equal(texts.Length, output.Split('\n').Length);
        Assert.All(texts.Zip(output.Split('\n')), pair =>
        {
            int[] text = [.. Printable.From(pair.First, [])];
            int[] visual = [.. Printable.From(pair.Second, []).ToArray().Where(code => !Printable.IsInvisible(code))];
            SetGlyph[] glyphs = [.. Typesetter.Set(font, text, Bidi.IsNeededBy(text) ? Bidi.Of(text) : null, 0)];
            Assert.Equal(visual.Select(font.Face.IndexOf), glyphs.Select(glyph => glyph.Index));
        });
    }

    [Theory]
    [InlineData("אב 12 ab", "ab 12 בא")]
    [InlineData("a سلام!", "a \u0645\uFEFC\uFEB3!")]
    [InlineData("(אב)", "(בא)")]
    public void A_scalable_font_is_ordered_and_shaped_too(string logical, string visual)
    {
        Font font = Fonts.Find("DejaVuSans@12")!;
        int[] text = [.. Printable.From(logical, [])];
        SetGlyph[] glyphs = [.. Typesetter.Set(font, text, Bidi.Of(text), 0)];
        Assert.Equal(visual.Select(character => font.Face.IndexOf(character)), glyphs.Select(glyph => glyph.Index));
    }

    [Fact]
    public void A_broken_line_keeps_the_directions_of_its_paragraph()
    {
        Font font = Fonts.BuiltIn("6x10");
        int[] text = [.. Printable.From("א ab 12 cd!", [])];
        SetGlyph[] glyphs = [.. Typesetter.Set(font, text.AsSpan(5), Bidi.Of(text), start: 5)];
        Assert.Equal("!12 cd".Select(character => font.Face.IndexOf(character)), glyphs.Select(glyph => glyph.Index));
    }

    [Fact]
    public void A_vowel_point_stays_on_its_letter()
    {
        Font font = Fonts.Find("unifont")!;
        string[] pointed = font.Print("בָ").Split('\n');
        string[] plain = font.Print("א").Split('\n');
        Assert.NotEqual(font.Print("ב"), font.Print("בָ"));
        Assert.Equal(pointed.Zip(plain, string.Concat), font.Print("אבָ").Split('\n'));
    }
}
