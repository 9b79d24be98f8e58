using System.Text;
using Oledd.Graphics.Fonts;
using Oledd.Testing;
using static Oledd.Graphics.Tests.FontSamples;

namespace Oledd.Graphics.Tests;

public class FontFileTests
{
    private const string Proportional = """
        #.#............
        ###............
        #.#..##..#...#.
        #.#....#####...
        .....#...#..##.
        """;

    [Fact]
    public void Bdf_glyphs_keep_their_offsets_and_advances()
    {
        Assert.Equal(Proportional, Read(Bdf).Print("HЖ"));
        Assert.Equal(Proportional, Read("\uFEFF" + Bdf.ReplaceLineEndings("\r\n")).Print("HЖ"));
        Assert.Equal(Proportional, Read(Gzip(Encoding.ASCII.GetBytes(Bdf))).Print("HЖ"));
    }

    [Theory]
    [InlineData("-p1 -u1 -m -M")]
    [InlineData("-p2 -u2 -l -M")]
    [InlineData("-p4 -u1 -l -L")]
    [InlineData("-p4 -u4 -m -L")]
    [InlineData("-p4 -u2 -m -L")]
    public void Pcf_is_read_in_every_padding_and_order(string options) =>
        Assert.Equal(Proportional, Read(Pcf(options)).Print("HЖ"));

    [Fact]
    public void Both_versions_of_psf_map_glyphs_by_their_table()
    {
        const string expected = """
            #.#......#.#.#..
            ###.......###...
            .........#.#.#..
            """;
        Assert.Equal(expected, Read(Psf1).Print("HЖ"));
        Assert.Equal(expected, Read(Gzip(Psf2)).Print("HЖ"));
        Assert.Equal(2, Read(Psf2).Face.Ascent);
    }

    [Fact]
    public void Of_a_font_in_another_character_set_only_ascii_is_used()
    {
        string japanese = Bdf.Replace("\"ISO10646\"", "\"JISX0208.1983\"");
        Assert.All([Read(japanese), Read(Pcf("-p4", japanese))], font =>
        {
            Assert.True(font.Face.TryFind('H', out _));
            Assert.False(font.Face.TryFind('Ж', out _));
        });
    }

    [Theory]
    [InlineData("ENDFONT\n", "", "line 34: the file is cut short")]
    [InlineData("3E00", "3G00", "line 31: a row of a glyph is missing or not hexadecimal")]
    [InlineData("BBX 3 4", "BBX 3000 4", "line 17: a glyph's measures are negative or over 127 pixels")]
    [InlineData("STARTFONT", "<html>", "it is not in the PCF, BDF or PSF format")]
    public void A_damaged_file_is_refused_with_its_cause(string good, string bad, string cause) =>
        Assert.Equal(cause, Assert.Throws<FontException>(() => Read(Bdf.Replace(good, bad))).Message);

    [Fact]
    public void Any_damage_gives_a_font_that_draws_or_a_refusal()
    {
        byte[] pcf = Pcf("-p4");
        byte[][] samples = [Encoding.ASCII.GetBytes(Bdf), pcf, Pcf("-p2 -u2 -l -M"), Gzip(pcf), Psf1, Psf2];
        (int drawn, int refused) = (0, 0);
        Fuzz.Run(3000, random =>
        {
            try
            {
                Font font = Read(random.Damage(random.Pick(samples)));
                var picture = new Bitmap(16, 16);
                font.Find('H').Draw(new Canvas(picture, picture.Bounds), 1, 8, scale: 1);
                font.Find('Ж').Draw(new Canvas(picture, picture.Bounds), 1, 8, scale: 2);
                drawn++;
            }
            catch (FontException)
            {
                refused++;
            }
        });
        Assert.True(drawn > 300 && refused > 300, $"{drawn} drawn, {refused} refused");
    }
}
