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

    [Theory]
    [InlineData("JISX0208.1983", "0", 0x3441, '漢')]
    [InlineData("GB2312.1980", "0", 0x3A3A, '汉')]
    [InlineData("KSC5601.1987", "0", 0x4751, '한')]
    [InlineData("KOI8", "R", 0xF6, 'Ж')]
    [InlineData("ISO8859", "5", 0xB6, 'Ж')]
    [InlineData("Adobe", "FontSpecific", 0xE9, 0x1000E9)]
    [InlineData("ISO10646", "1", 0x85, 0x100085)]
    public void Other_character_sets_are_converted_or_keep_their_numbers(
        string registry, string encoding, int number, int codePoint)
    {
        string other = Bdf.Replace("ENCODING 1046", $"ENCODING {number}")
            .Replace("\"ISO10646\"", $"\"{registry}\"").Replace("\"1\"", $"\"{encoding}\"");
        Assert.All([Read(other), Read(Pcf("-p4", other))], font =>
        {
            Assert.Equal(Proportional, font.Print("H" + char.ConvertFromUtf32(codePoint)));
            Assert.False(font.Has('é'));
        });
    }

    [Theory]
    [InlineData("ENDFONT\n", "")]
    [InlineData("FONT_ASCENT 4\nFONT_DESCENT 1", "FONT_ASCENT 0\nFONT_DESCENT 0")]
    [InlineData("FONT_ASCENT 4\nFONT_DESCENT 1", "FONT_ASCENT 2\nFONT_DESCENT 0")]
    [InlineData("FONT_DESCENT 1", "FONT_DESCENT -1")]
    [InlineData("FONT_ASCENT 4", "FONTBOUNDINGBOX \"9 16 0 -3\"")]
    [InlineData("DWIDTH 4 0\nBBX 3 4 0 0", "DWIDTH 2 0\nBBX 3 4 -2 0")]
    public void No_ink_is_lost_to_wrong_metrics(string right, string wrong)
    {
        Assert.Contains(right, Bdf);
        Assert.Equal(Proportional, Read(Bdf.Replace(right, wrong)).Print("HЖ"));
    }

    [Fact]
    public void Ink_beyond_the_last_advance_is_measured() => Assert.Equal(
        Proportional.Split('\n').Select(row => row[..^1]),
        Read(Bdf.Replace("DWIDTH 11", "DWIDTH 3")).Print("HЖ").Split('\n'));

    [Theory]
    [InlineData("8980\nENDCHAR\nENDFONT\n", "", "line 32: the file is cut short")]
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
                font.GlyphOf('H').Draw(new Canvas(picture, picture.Bounds), 1, 8, scale: 1);
                font.GlyphOf('Ж').Draw(new Canvas(picture, picture.Bounds), 1, 8, scale: 2);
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
