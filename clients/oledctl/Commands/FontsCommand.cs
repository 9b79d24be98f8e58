using System.CommandLine;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Control.Viewing;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;

namespace Oledd.Control.Commands;

internal sealed class FontsCommand()
    : Verb("fonts", "List the fonts that can be used, each with a sample.", Filter, Sample, NamesOnly, Look, Folders)
{
    private const string UsualSample = "Ag 12:45 87%";
    private const int SampleLength = 12, LongestSample = 200, UsualSize = 12;

    public static readonly Option<string[]> Folders =
        Parameters.Repeated("--font-dir", "FOLDER", "Look for fonts here first.");

    private static readonly Argument<string?> Filter =
        Parameters.Optional("NAME", "A part of the names, perhaps with a size, as in dejavu@14 [default: all].");
    private static readonly Option<string?> Sample = Parameters.Text("--text", "TEXT", "The sample.");
    private static readonly Option<bool> NamesOnly =
        Parameters.Flag("--names", "Print only the names, and open no font.");
    private static readonly Option<Style?> Look = ViewOptions.StyleOption();

    public override IReadOnlyList<string> Examples => ["oledctl fonts sans", "oledctl fonts dejavu@14 --text 12:45"];

    public static string[] FoldersIn(ParseResult given) =>
        [.. given.GetValue(Folders) ?? [], .. FontLibrary.DefaultFolders];

    protected override Task RunAsync(ParseResult given)
    {
        string[] pattern = (given.GetValue(Filter) ?? "").Split('@', 2);
        string? size = pattern.ElementAtOrDefault(1);
        var all = new FontLibrary(FoldersIn(given), []);
        all.ReportProblems(Output.Warn);
        var named = all.Entries.Where(entry => entry.Name.Contains(pattern[0], StringComparison.OrdinalIgnoreCase));
        FontEntry[] entries = [.. named.Where(entry => size is null || entry.IsScalable)];
        if (entries is [])
        {
            throw new IOException($"no font's name matches '{given.GetValue(Filter)}'");
        }

        foreach (FontEntry entry in entries)
        {
            if (given.GetValue(NamesOnly))
            {
                Output.Write(Table.Of([[entry.IsScalable ? $"{entry.Name}@{size ?? "SIZE"}" : entry.Name]]));
            }
            else
            {
                Show(entry, size, given);
            }
        }

        return Task.CompletedTask;
    }

    private static void Show(FontEntry entry, string? size, ParseResult given)
    {
        // Each has a library of its own, because all of them together would pass the limit of one.
        var fonts = new FontLibrary(entry.Path is null ? [] : [Path.GetDirectoryName(entry.Path)!], []);
        try
        {
            string name = entry.IsScalable
                ? $"{entry.Name}@{size ?? $"{fonts.SizesOf(entry.Name).MinBy(one => Math.Abs(one - UsualSize))}"}"
                : entry.Name;
            Font font = fonts.Find(name) ?? throw new FontException($"{entry.Path}: there is no such file");
            Bitmap sample = Draw(given.GetValue(Sample) ?? SampleFor(font), font);
            Output.Write(Table.Of([[name, $"{sample.Height} rows", entry.Path ?? "built in"]]));
            Output.Write(CellArt.Lines(ColorImage.Of(sample, []), given.GetValue(Look) ?? Style.Braille));
        }
        catch (FontException failure)
        {
            Output.Warn(failure.Message);
        }
    }

    /// <summary>A font of icons, or of another script, shows its first characters.</summary>
    private static string SampleFor(Font font) =>
        UsualSample.All(character => font.Has(character))
            ? UsualSample
            : string.Concat(font.Characters.Take(SampleLength));

    private static Bitmap Draw(string text, Font font)
    {
        ReadOnlySpan<int> line = Printable.From(text.ReplaceLineEndings(" "), []);
        line = line[..Math.Min(line.Length, LongestSample)];
        var pen = new Pen(font, scale: 1, line);
        var picture = new Bitmap(Math.Max(1, pen.Width(line)), pen.LineHeight);
        pen.Draw(new Canvas(picture, picture.Bounds), line, 0, 0);
        return picture;
    }
}
