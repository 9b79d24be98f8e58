using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Testing;

namespace Oledd.Graphics.Tests;

public class ScalableFontTests
{
    // Prints each character's advance, and the width and the levels of its ink.
    private const string Pillow = """
        import sys
        from PIL import Image, ImageDraw, ImageFont
        path, size, mode, *codes = sys.argv[1:]
        font = ImageFont.truetype(path, int(size), layout_engine=ImageFont.Layout.BASIC)
        for character in (chr(int(code)) for code in codes):
            image = Image.new("L", (96, 96))
            draw = ImageDraw.Draw(image)
            draw.fontmode = mode
            draw.text((16, 64), character, font=font, fill=255, anchor="ls")
            image = image.point(lambda grey: (grey + 8) // 17)
            ink = image.crop(image.getbbox())
            levels = "".join(f"{level:x}" for level in ink.getdata())
            print(round(font.getlength(character, mode="1")), ink.width, levels)
        """;

    private readonly FontLibrary _fonts = new(FontLibrary.DefaultFolders, []);

    [Theory]
    [InlineData("DejaVuSans", 9, "Hamburgefonts0123%.:éÅЖλ")]
    [InlineData("DejaVuSans", 14, "Hamburgefonts0123%.:éÅЖλ")]
    [InlineData("DejaVuSerif-Bold", 32, "Hamburgefonts0123%")]
    [InlineData("FontAwesome", 14, "\uF015\uF1EB\uF2DB")]
    [InlineData("terminus-normal", 16, "Hamburgefonts0123%")]
    public void Glyphs_agree_with_pillow_in_mono_and_in_grey(string name, int size, string characters)
    {
        Face face = _fonts.Find($"{name}@{size}")!.Face;
        foreach ((string mode, int depth) in new[] { ("1", 1), ("L", 4) })
        {
            string[] codes = [.. characters.Select(character => $"{(int)character}")];
            IEnumerable<string> ours = characters.Select(character => Describe(face, character, depth));
            Assert.Equal(
                (0, string.Join('\n', ours)),
                ChildProcess.Run(["/usr/bin/python3", "-c", Pillow, PathOf(name), $"{size}", mode, .. codes]));
        }
    }

    [Fact]
    public void Pairs_are_kerned()
    {
        Font font = _fonts.Find("DejaVuSans@32")!;
        int Width(string text) => Pictures.Parse(font.Print(text)).Width;

        // The font moves an o after a T by 348 of its 2048 units.
        Assert.Equal(-5, Width("HToH") - Width("HTHoH") + Width("H"));
    }

    [Fact]
    public void Text_is_smooth_only_on_a_grey_picture()
    {
        int[] text = ['S'];
        var pen = new Pen(_fonts.Find("DejaVuSans@20")!, scale: 1, text);
        var picture = new Bitmap(20, 24, PixelFormat.Gray4);
        pen.Draw(new Canvas(picture, picture.Bounds), text, 0, 0);
        Assert.InRange(picture.Data.ToArray().Select(pair => pair & 15).Distinct().Count(), 10, 16);
    }

    [Theory]
    [InlineData("DejaVuSans", "'DejaVuSans' needs a size in pixels, as in 'DejaVuSans@12'; it has 4 to 100")]
    [InlineData("DejaVuSans@101", "it has 4 to 100")]
    [InlineData("DejaVuSans@012", "it has 4 to 100")]
    [InlineData("DejaVuSans@9pt", "it has 4 to 100")]
    [InlineData("terminus-normal@13", "it has 12, 14, 16, 18, 20, 22, 24, 28, 32")]
    [InlineData("6x10@12", "'6x10' has only one size: leave out '@12', and enlarge it with scale")]
    public void A_wrong_size_is_explained(string name, string ending) =>
        Assert.EndsWith(ending, Assert.Throws<FontException>(() => _fonts.Find(name)).Message);

    [Fact]
    public async Task Fallbacks_load_one_by_one_and_take_the_size_of_the_text()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, ["FontAwesome", "Symbola_hint"]);
        Font font = fonts.Find("DejaVuSans@20")!;
        await font.PrepareFor([0xF1EB])!;
        Assert.Null(font.PrepareFor([0xF1EB]));
        Assert.False(fonts.Fallbacks[1].IsLoaded);

        await font.PrepareFor([0x1F680])!;
        Assert.Same(fonts.Find("Symbola_hint@20")!.Face, font.FaceOf(0x1F680));
    }

    [Fact]
    public void An_icon_font_loads_no_fallback_for_an_ellipsis()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, ["unifont"]);
        Font font = fonts.Find("FontAwesome@14")!;
        var pen = new Pen(font, scale: 1, [0xF1EB]);
        Assert.Null(font.PrepareFor([0xF1EB]));
        Assert.Equal(6, pen.Width(pen.Ellipsis));
        Assert.False(fonts.Fallbacks[0].IsLoaded);
    }

    [Fact]
    public void The_cache_is_bounded_and_threads_get_the_same_pictures()
    {
        string text = string.Concat(Enumerable.Range('А', 64).Select(code => (char)code));
        int[] sizes = [12, 80, 90, 100];
        string[] expected = [.. sizes.Select(size => _fonts.Find($"DejaVuSans@{size}")!.Print(text))];
        var shared = new FontLibrary(FontLibrary.DefaultFolders, []);
        Parallel.For(0, 8, round =>
            Assert.Equal(expected[round % 4], shared.Find($"DejaVuSans@{sizes[round % 4]}")!.Print(text)));

        var face = (ScalableFace)shared.Find("DejaVuSans@100")!.Face;
        for (int index = 1; index < 500; index++)
        {
            face.GlyphAt(index, smooth: true);
            Assert.InRange(face.File.CachedBytes, 1, ScalableFile.MostCachedBytes);
        }
    }

    [Fact]
    public void A_size_that_floods_the_cache_takes_no_glyph_from_another()
    {
        (Face small, Face large) = (_fonts.Find("DejaVuSans@12")!.Face, _fonts.Find("DejaVuSans@100")!.Face);
        small.GlyphAt(small.IndexOf('a'));
        for (int index = 1; index < 500; index++)
        {
            large.GlyphAt(index, smooth: true);
        }

        Effort.Watch(null);
        small.GlyphAt(small.IndexOf('a'));
        Assert.Equal(0, Effort.Spent);
    }

    [Fact]
    public void Files_are_closed_while_other_threads_draw_and_every_picture_is_right()
    {
        using var folder = new TemporaryFolder();
        for (int copy = 0; copy < 40; copy++)
        {
            File.CreateSymbolicLink(folder.PathTo($"copy{copy}.ttf"), PathOf("DejaVuSansMono"));
        }

        var fonts = new FontLibrary([folder.Root], []);
        string expected = _fonts.Find("DejaVuSansMono@14")!.Print("Office");
        Parallel.For(0, 120, round => Assert.Equal(expected, fonts.Find($"copy{round % 40}@14")!.Print("Office")));
    }

    [Theory]
    [InlineData("no")]
    [InlineData("no ")]
    [InlineData("q\u0323\u0307")]
    public void A_long_line_is_shaped_in_pieces_between_which_it_can_be_stopped(string word)
    {
        Font font = _fonts.Find("DejaVuSansMono@12")!;
        int[] text = [.. Printable.From(string.Concat(Enumerable.Repeat(word, 1000)), [])];
        int Width(int words) => new Pen(font, scale: 1, text).Width(text.AsSpan(0, words * word.Length));
        Assert.Equal(Width(2) + 998 * (Width(3) - Width(2)), Width(1000));

        Effort.Watch(() => Effort.Spent > 20_000);
        Assert.Throws<OperationCanceledException>(() => Width(1000));
        long spent = Effort.Spent;
        Effort.Watch(null);
        Assert.InRange(spent, 20_000, 35_000);
    }

    [Fact]
    public void Drawing_again_allocates_nothing()
    {
        Font font = _fonts.Find("DejaVuSans@12")!;
        int[] text = [.. Printable.From("Total שלום سلام 漢", [])];
        var picture = new Bitmap(128, 16);
        long Draw()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            font.PrepareFor(text);
            var pen = new Pen(font, scale: 1, text);
            pen.Draw(new Canvas(picture, picture.Bounds), text.AsSpan(0, pen.CountFitting(text, 128)), 0, 0);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        font.Print("ש");
        Draw();
        Assert.Equal(0, Draw());
    }

    [Fact]
    public void A_file_that_is_emptied_while_in_use_gives_boxes()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathTo("font.ttf");
        File.Copy(PathOf("DejaVuSans"), path);
        Font font = new FontLibrary([folder.Root], []).Find("font@12")!;
        Assert.Equal((0, ""), ChildProcess.Run("truncate", "--size=0", path));
        Assert.Contains("#####\n#...#", font.Print("Ж").Replace(".\n", "\n"));
    }

    [Fact]
    public void Any_damage_gives_a_font_that_draws_or_a_refusal()
    {
        using var folder = new TemporaryFolder();
        string[] names = ["DejaVuSansMono", "FontAwesome", "terminus-normal"];
        byte[][] samples = [.. names.Select(name => File.ReadAllBytes(PathOf(name)))];
        (int drawn, int refused) = (0, 0);
        Fuzz.Run(120, random =>
        {
            // The tables that say where everything is are at the start.
            byte[] file = [.. random.Pick(samples)];
            for (int damage = 0; damage < 300; damage++)
            {
                file[random.Next(damage < 6 ? 300 : file.Length)] = (byte)random.Next(256);
            }

            File.Delete(folder.PathTo("font.ttf"));
            File.WriteAllBytes(folder.PathTo("font.ttf"), file);
            try
            {
                new FontLibrary([folder.Root], []).Find("font@14")!.Print("Office é\u0323 سلام \uF015");
                drawn++;
            }
            catch (FontException)
            {
                refused++;
            }
        });
        Assert.True(drawn > 10 && refused > 10, $"{drawn} drawn, {refused} refused");
    }

    private string PathOf(string name) => _fonts.Entries.First(entry => entry.Name == name).Path!;

    private static string Describe(Face face, int character, int depth)
    {
        var picture = new Bitmap(96, 96, PixelFormat.OfDepth(depth));
        Glyph glyph = face.GlyphAt(face.IndexOf(character), smooth: depth > 1);
        glyph.Draw(new Canvas(picture, picture.Bounds), 16, 64, scale: 1);
        int[] all = [.. Enumerable.Range(0, 96)];
        int[] columns = Inked(x => all.Any(y => picture[x, y]));
        int[] rows = Inked(y => all.Any(x => picture[x, y]));
        string levels = string.Concat(rows.SelectMany(y => columns.Select(x => $"{picture.LevelAt(x, y):x}")));
        return $"{glyph.Box.Advance} {columns.Length} {levels}";

        int[] Inked(Func<int, bool> hasInk) => all[all.First(hasInk)..(all.Last(hasInk) + 1)];
    }
}
