using System.Runtime.CompilerServices;
using Oledd.Graphics.Fonts;
using Oledd.Testing;

namespace Oledd.Graphics.Tests;

public class FontLibraryTests
{
    private static readonly FontLibrary BuiltInOnly = new(["/nonexistent"], ["absent"]);

    [Theory]
    [InlineData("4x6")]
    [InlineData("5x8")]
    [InlineData("6x10")]
    [InlineData("10x20")]
    public void A_built_in_font_equals_its_source(string name)
    {
        const string text = "Hamburgefonts 0123 äßłő Ελλάδα Привет °€";
        Font source = FontSamples.Read(File.ReadAllBytes($"/usr/share/fonts/X11/misc/{name}.pcf.gz"));
        Assert.Equal(source.Print(text), BuiltInOnly.BuiltIn(name).Print(text));
    }

    [Fact]
    public void Every_fixed_font_is_as_large_as_its_name_says() =>
        Assert.All(FontLibrary.BuiltInNames.Where(name => name.Contains('x')), name =>
        {
            Bitmap cells = Pictures.Parse(BuiltInOnly.BuiltIn(name).Print("0.:%"));
            Assert.Contains($"{cells.Width / 4.0}x{cells.Height}", name);
        });

    [Fact]
    public void Digits_are_of_equal_width_in_every_built_in_font() => Assert.All(FontLibrary.BuiltInNames, name =>
        Assert.Single("0123456789".Select(digit => BuiltInOnly.BuiltIn(name).Print($"{digit}").Length).Distinct()));

    [Fact]
    public void Round_digits_have_equally_wide_ink_in_the_sans_fonts() =>
        Assert.All(FontLibrary.BuiltInNames.Where(name => name.StartsWith("sans", StringComparison.Ordinal)), name =>
        {
            Font font = BuiltInOnly.BuiltIn(name);
            int InkWidth(char digit) => font.Print($"{digit}").Split('\n')
                .SelectMany(row => Enumerable.Range(0, row.Length).Where(x => row[x] == '#')).Distinct().Count();

            Assert.Single("035689".Select(InkWidth).Distinct());
        });

    [Fact]
    public void A_full_stop_is_a_solid_dot_in_every_built_in_font() => Assert.All(FontLibrary.BuiltInNames, name =>
        Assert.Single(BuiltInOnly.BuiltIn(name).Print(".").Split('\n').Where(row => row.Contains('#')).Distinct()));

    [Fact]
    public void A_missing_glyph_shows_a_box() => Assert.Equal(
        """
        .#.......#..
        #.#.###.#.#.
        ###.#.#.###.
        #.#.#.#.#.#.
        #.#.###.#.#.
        ............
        """,
        BuiltInOnly.BuiltIn("4x6").Print("A😀A"));

    [Fact]
    public void Unifont_gives_cjk_without_configuration_and_stays_small()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, FontLibrary.DefaultFallbacks);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Font font = fonts.BuiltIn("6x10");
        font.Print("Latin only: äé");
        long withoutFallback = GC.GetAllocatedBytesForCurrentThread() - before;
        string printed = font.Print("漢あ한");
        long withFallback = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(fonts.Find("Unifont")!.Print("漢あ한"), printed);
        Assert.Equal(new Rect(0, 0, 48, 16), Pictures.Parse(printed).Bounds);
        Assert.InRange(withoutFallback, 0, 200 << 10);
        Assert.InRange(withFallback, 1 << 20, 3500 << 10);
    }

    [Fact]
    public void A_name_selects_among_the_folders_files_and_is_never_a_path()
    {
        using var folder = new TemporaryFolder();
        folder.Write("fonts/Tiny.BDF", FontSamples.Bdf);
        string outside = folder.Write("outside.bdf", FontSamples.Bdf);
        var fonts = new FontLibrary([folder.PathTo("fonts")], []);

        Assert.NotNull(fonts.Find("tiny"));
        Assert.All(["../outside", outside, outside[..^4], "*", "", "tiny\0"], name => Assert.Null(fonts.Find(name)));
    }

    [Fact]
    public void A_damaged_font_names_its_file_and_is_passed_over_as_a_fallback()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("bad.pcf", "\u0001fcp");
        folder.Write("good.bdf", FontSamples.Bdf.Replace("ENCODING 1046", "ENCODING 28450"));
        var fonts = new FontLibrary([folder.Root], ["bad", "good"]);

        Assert.Equal($"{path}: the file is cut short", Assert.Throws<FontException>(() => fonts.Find("bad")).Message);
        Assert.Equal(11, fonts.BuiltIn("6x10").GlyphOf('漢').Box.Advance);
    }

    [Theory]
    [InlineData("folder", "is a folder, not a file")]
    [InlineData("pipe", "is a pipe, socket or device, not a file")]
    [InlineData("link", "is a link to a file that does not exist")]
    public void What_is_not_a_file_is_refused_at_once(string name, string cause)
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder.PathTo("folder.bdf"));
        SpecialFiles.MakePipe(folder.PathTo("pipe.bdf"));
        File.CreateSymbolicLink(folder.PathTo("link.bdf"), "absent");
        var fonts = new FontLibrary([folder.Root], [name]);

        Assert.EndsWith($"/{name}.bdf: {cause}", Assert.Throws<FontException>(() => fonts.Find(name)).Message);
        Assert.Equal(BuiltInOnly.BuiltIn("4x6").Print("漢"), fonts.BuiltIn("4x6").Print("漢"));
    }

    [Theory]
    [InlineData("etc", "etc/fonts")]
    [InlineData("etc/fonts", "etc/fonts")]
    [InlineData("etc/fonts/tiny.bdf", "etc/fonts/tiny.bdf")]
    public void What_cannot_be_read_is_called_so_until_it_can(string denied, string named)
    {
        using var folder = new TemporaryFolder();
        folder.Write("etc/fonts/tiny.bdf", FontSamples.Bdf);
        var fonts = new FontLibrary([folder.PathTo("etc/fonts")], []);

        folder.WhileDenied(denied, () => Assert.EndsWith(
            $"{folder.PathTo(named)}: cannot be read: permission denied",
            Assert.Throws<FontException>(() => fonts.Find("tiny")).Message));
        Assert.NotNull(fonts.Find("tiny"));
    }

    [Fact]
    public void A_wrong_folder_is_reported_and_spoils_no_other()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("tiny.bdf", FontSamples.Bdf);
        var fonts = new FontLibrary([file, folder.PathTo("absent"), folder.Root], []);

        List<string> problems = [];
        fonts.ReportProblems(problems.Add);
        Assert.Equal([$"A font folder is left out: {file}: is not a folder"], problems);
        Assert.NotNull(fonts.Find("tiny"));
    }

    [Fact]
    public void Folders_below_are_searched_after_a_folders_own_files_and_a_loop_ends()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a/tiny.bdf", "damaged");
        folder.Write("tiny.bdf", FontSamples.Bdf);
        folder.Write("a/b/deep.bdf", FontSamples.Bdf);
        Directory.CreateSymbolicLink(folder.PathTo("a/loop"), folder.Root);
        var fonts = new FontLibrary([folder.Root], []);

        Assert.NotNull(fonts.Find("tiny"));
        Assert.NotNull(fonts.Find("deep"));
        Assert.Null(fonts.Find("absent"));
    }

    [Fact]
    public void The_package_for_a_missing_glyph_is_named_once()
    {
        var fonts = new FontLibrary([], []);
        List<string> problems = [];
        fonts.BuiltIn("6x10").PrepareFor(['é', '漢']);
        fonts.ReportProblems(problems.Add);
        fonts.BuiltIn("5x8").PrepareFor(['字', 0x1F680, 0x1F600]);

        Assert.Collection(
            problems,
            first => Assert.Contains("xfonts-unifont", first),
            second => Assert.Contains("fonts-symbola", second));
    }

    [Fact]
    public async Task A_fallback_whose_loading_throws_is_left_out_and_holds_up_no_text()
    {
        // The kernel sees a folder here, and .NET refuses its name with an ArgumentException.
        using var folder = new TemporaryFolder();
        var fonts = new FontLibrary([folder.Root + "\0"], ["unifont"]);
        List<string> problems = [];
        fonts.Wants.Listen(problems.Add);
        Font font = fonts.BuiltIn("6x10");

        await font.PrepareFor(['漢'])!;

        Assert.Null(font.PrepareFor(['漢']));
        Assert.Equal(BuiltInOnly.BuiltIn("6x10").Print("a漢"), font.Print("a漢"));
        Assert.StartsWith("A fallback font is left out: unifont: ", problems[0]);
    }

    [Fact]
    public void Every_icon_has_a_large_picture_of_its_own() =>
        Assert.All(Icons.Names.SelectMany(name => Icons.LevelsOf(name).Append(Icons.Find(name)!)), icon =>
        {
            (Bitmap large, Bitmap doubled) = (new(18, 18), new(18, 18));
            Icons.Draw(new Canvas(large, large.Bounds), icon, 0, 0, scale: 2);
            new Canvas(doubled, doubled.Bounds).Draw(icon, 0, 0, scale: 2);

            // A square and a row of bars have no more detail to show.
            bool isBlocks = icon == Icons.Find("stop") || icon == Icons.Find("pause");
            Assert.True(isBlocks || !large.SameAs(doubled), doubled.ToRows());
        });

    [Fact]
    public void Fonts_are_freed_once_unused_and_never_before()
    {
        using var folder = new TemporaryFolder();
        int[] header = [unchecked((int)0x864AB572), 0, 32, 0, 10_000, 512, 64, 64];
        byte[] large = [.. header.SelectMany(BitConverter.GetBytes), .. new byte[10_000 * 512]];
        string[] names = ["kept", "unused", "last"];
        Array.ForEach(names, name => File.WriteAllBytes(folder.PathTo($"{name}.psf"), large));
        var fonts = new FontLibrary([folder.Root], []);

        Font kept = fonts.Find("kept")!;
        WeakReference unused = FindAndForget(fonts, "unused");
        Assert.NotNull(fonts.Find("last"));

        Assert.False(unused.IsAlive);
        Assert.Same(kept.Face, fonts.Find("kept")!.Face);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference FindAndForget(FontLibrary fonts, string name) => new(fonts.Find(name)!.Face);
}
