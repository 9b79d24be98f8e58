using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Control.Viewing;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class WearCommand : Verb
{
    private static readonly Argument<string?> Png =
        Parameters.Optional("FILE", "Save the heat map as this PNG instead of drawing it.").NamingFile();
    private static readonly Option<bool> Reset =
        Parameters.Flag("--reset", "Forget the wear, for a new panel (root only).");
    private readonly ViewOptions _view;

    public WearCommand()
        : base("wear", "Show how worn the panel is, and where.", Png, Reset, Reports.Json)
    {
        _view = new ViewOptions(this);
    }

    public override IReadOnlyList<string> Examples => ["oledctl wear", "oledctl wear wear.png --scale 4"];

    protected override async Task RunAsync(ParseResult given)
    {
        string? file = given.GetValue(Png);
        if (given.GetValue(Reset) && file is not null)
        {
            throw new UsageException("--reset takes no FILE");
        }

        await using OleddClient oled = await given.ConnectAsync();
        if (given.GetValue(Reset))
        {
            await oled.ResetWearAsync();
            return;
        }

        WearReport wear = await oled.GetWearAsync();
        if (file is not null)
        {
            _view.Save(given, HeatMap(wear), file);
        }

        if (file != "-")
        {
            given.Print(wear, file is null ? MapAndFigures : Figures);
        }

        string MapAndFigures(WearReport report) => Map(given, report) + Figures(report);
    }

    private static string Figures(WearReport wear) => Table.Of(
    [
        ["Hours lit:", $"{wear.HoursOn:0.###}"],
        ["Worst pixel:", $"{wear.WorstHours:0.###} hours at full brightness, at {wear.WorstX},{wear.WorstY}"],
        ["Mean pixel:", $"{wear.MeanHours:0.###} hours at full brightness"],
        ["Hours left:", wear.EstimatedHoursLeft is { } left ? $"about {left:N0} (an estimate)" : "no estimate"],
    ]) + $"{SafeText.Escape(wear.Assumptions)}\n";

    private string Map(ParseResult given, WearReport wear) =>
        _view.Lines(given, HeatMap(wear), Output.HasColor ? Style.Blocks : Style.Shades)
        + (Output.HasColor ? "From unworn to worst: black, red, yellow, white.\n" : "Denser is more worn.\n");

    /// <summary>
    /// From black through red and yellow to white, the worst. It gets lighter all the way, so it works in grey.
    /// </summary>
    private static ColorImage HeatMap(WearReport wear) => new(wear.Width, wear.Height, (x, y) =>
    {
        int heat = wear.Map[y * wear.Width + x] * 3;
        return (Math.Min(heat, 255) << 16) | (Math.Clamp(heat - 255, 0, 255) << 8) | Math.Max(heat - 510, 0);
    });
}
