using System.CommandLine;
using System.Globalization;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Terminal;
using Oledd.Control.Viewing;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Panels;
using Oledd.Values;
using Oledd.Values.Formats;

namespace Oledd.Control.Commands;

internal sealed class PreviewCommand : Verb
{
    private static readonly Argument<string> Source =
        Parameters.Required("FILE", "A layer file, or - for standard input.").NamingFile();
    private static readonly Argument<string?> Png = Parameters.Optional("PNG", ViewOptions.PathHelp).NamingFile();
    private static readonly Option<string?> Model =
        Parameters.Model("--model", "NAME", "One of 'oledd --list-models'.");
    private static readonly Option<string?> Page = Parameters.Text("--page", "NAME", "The page [default: the first].");

    private static readonly Option<int?> Subpage = Parameters.Whole(
        "--sheet", 1, LayerLimits.Repeats * LayerLimits.Entries, "Which subpage, if repeats spill over [default: 1].");

    private static readonly Option<int?> Rotation =
        Parameters.Parsed("--rotation", "DEGREES", "How the panel is mounted.", "0, 90, 180 or 270", ParseRotation);

    private static readonly Option<string[]> StandIns =
        Parameters.Repeated("--value", "NAME=VALUE", "Stand in for a published value.");

    private static readonly Option<TemperatureUnit?> Unit =
        Parameters.Choice<TemperatureUnit>("--temperature-unit", "As the daemon's key [default: celsius].");

    private static readonly Option<YesOrNo?> TwelveHours = Parameters.Parsed(
        "--time-format", "24h|12h", "As the daemon's key [default: 24h].", "24h or 12h", ParseTimeFormat);

    private static readonly Option<string?> LanguageCode =
        Parameters.Text("--language", "CODE", "Of the names of days and months [default: en].");

    // For the project's own pictures: a folder that tests/machines/build.sh has filled.
    private static readonly Option<string?> MachineFolder = new("--machine") { Hidden = true };

    private readonly ViewOptions _view;

    public PreviewCommand()
        : base("preview", "Render a layer file for any model, with no daemon.",
            Source, Png, Model, Rotation, Page, Subpage, StandIns, FontsCommand.Folders, MachineFolder,
            Unit, TwelveHours, LanguageCode)
    {
        _view = new ViewOptions(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "oledctl preview 40-tank.json --value water=41.5",
        "oledctl preview 40-tank.json tank.png --model ssd1306-128x32 --scale 4",
    ];

    protected override Task RunAsync(ParseResult given)
    {
        PanelModel model = given.GetValue(Model) is { } name ? FindModel(name) : PanelModels.Default;
        var orientation = new Orientation(given.GetValue(Rotation) ?? 0);
        (int width, int height) = orientation.PictureSize(model.Width, model.Height);
        LiveValues values = given.GetValue(MachineFolder) is { } machine
            ? new(TimeProvider.System, threaded: true, machine)
            : new(TimeProvider.System);
        Dictionary<string, PublishedValue> published = Published(given.GetValue(StandIns) ?? []);
        values.Publish(published);
        values.Locale = ReadLocale(given);

        var fonts = new FontLibrary(FontsCommand.FoldersIn(given), FontLibrary.DefaultFallbacks);
        List<Layer> all = Read(given, new LayerReader(fonts, width, height, model.Format));
        fonts.ReportProblems(Output.Warn);
        foreach (Layer layer in all)
        {
            foreach (string warning in LayerWarnings.For(layer, width, height, values, published.Keys))
            {
                Output.Warn(all.Count > 1 ? $"{layer.Name}: {warning}" : warning);
            }
        }

        Layer[] layers = Showing(all, given.GetValue(Page), new LayerProbe(width, height, values));
        var picture = new Bitmap(width, height, model.Format);
        new Compositor(width, height, values).ComposeAndWait(layers, picture, (given.GetValue(Subpage) ?? 1) - 1);

        var glass = model.Bands.Select(band => (orientation.ToPicture(band.Area, model.Width, model.Height), band.Rgb));
        _view.Show(given, ColorImage.Of(picture, glass), given.GetValue(Png));
        return Task.CompletedTask;
    }

    private static Locale ReadLocale(ParseResult given)
    {
        string name = given.GetValue(LanguageCode) ?? Locale.Default.Language.Code;
        return new Locale(
            given.GetValue(Unit) ?? Locale.Default.TemperatureUnit,
            given.GetValue(TwelveHours)?.IsYes ?? Locale.Default.HasTwelveHours,
            Language.Find(name)
                ?? throw new UsageException($"--language must be {Language.Codes}, not {SafeText.Quote(name)}"));
    }

    private static YesOrNo? ParseTimeFormat(string text) =>
        Locale.ParseTimeFormat(text) is { } hasTwelveHours ? new YesOrNo(hasTwelveHours) : null;

    private static int? ParseRotation(string text) =>
        text is "0" or "90" or "180" or "270" ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static PanelModel FindModel(string name)
    {
        string[] known = [.. PanelModels.All.Select(model => model.Name)];
        return PanelModels.Find(name)
            ?? throw new UsageException($"there is no model {SafeText.Quote(name)}; {Names.Hint(name, known)}");
    }

    private static Dictionary<string, PublishedValue> Published(string[] pairs)
    {
        Dictionary<string, PublishedValue> values = [];
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2) is not [string name, string text])
            {
                throw new UsageException($"--value must be NAME=VALUE, not {SafeText.Quote(pair)}");
            }

            values[name] = LiveValues.ProblemWithName(name) is { } problem
                ? throw new UsageException($"--value: {problem}")
                : new PublishedValue(text, Moment.Never) { Numbers = NumbersIn(text) };
        }

        return values;
    }

    /// <summary>A list is written as in JSON: [17, 20, 61].</summary>
    private static double[]? NumbersIn(string text)
    {
        if (text is not ['[', .. string list, ']'])
        {
            return null;
        }

        double[] numbers = Array.ConvertAll(
            list.Split(','), one => double.TryParse(one, CultureInfo.InvariantCulture, out double x) ? x : double.NaN);
        return numbers.All(double.IsFinite) ? numbers : null;
    }

    /// <summary>The layers that the daemon would draw. The first page is the first with something to show.</summary>
    private static Layer[] Showing(List<Layer> layers, string? page, LayerProbe probe)
    {
        string[] pages = [.. layers.Select(layer => layer.Page).OfType<string>().Distinct()];
        if (page is not null && !pages.Contains(page))
        {
            string hint = pages is [] ? "the file has none" : Names.Hint(page, pages);
            throw new UsageException($"there is no page {SafeText.Quote(page)}; {hint}");
        }

        ILookup<LayerState, Layer> byState = layers.ToLookup(probe.ExamineAndWait);
        string[] turning = [.. pages.Where(name => byState[LayerState.Shown].Any(layer => layer.Page == name))];
        page ??= turning.Concat(pages).FirstOrDefault();
        if (page is not null && !turning.Contains(page))
        {
            Output.Warn($"page {SafeText.Quote(page)} has nothing to show with these values, and would be skipped");
        }

        var drawn = layers.Except(byState[LayerState.Hidden]).Where(layer => (layer.Page ?? page) == page);
        return [.. drawn.OrderBy(layer => layer.Z)];
    }

    /// <summary>
    /// Checks every layer, and gives the visible ones of one panel: the one asked for, or the first named.
    /// </summary>
    private static List<Layer> Read(ParseResult given, LayerReader reader)
    {
        string path = given.GetRequiredValue(Source);
        if (path == "-")
        {
            Input.RequireStandardInput();
            path = "/dev/stdin";
        }

        var layers = LayerFile.Load(path, allowPipe: true).Read(_ => reader);
        string? panel = given.GetValue(GlobalOptions.Panel) ?? layers.Select(entry => entry.Panel).FirstOrDefault();
        var onPanel = layers.Where(entry => entry.Panel is null || entry.Panel == panel);
        return [.. onPanel.Select(entry => entry.Layer).Where(layer => layer.Visible)];
    }
}
