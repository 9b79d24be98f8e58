using System.CommandLine;
using System.Globalization;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class PageCommand() : ConnectedVerb("page", "Turn to a page, or list the pages.", Page, Reports.Json)
{
    private static readonly Argument<string?> Page =
        Parameters.Optional("NAME", "A page, next or previous [default: list them].");

    public override IReadOnlyList<string> Examples => ["oledctl page", "oledctl page next"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled)
    {
        PageList list = await oled.ListPagesAsync();
        if (given.GetValue(Page) is not { } name)
        {
            given.Print(list, Describe);
            return;
        }

        ChangeResult result = await (name switch
        {
            "next" when !list.Pages.Contains(name) => oled.NextPageAsync(wait: true),
            "previous" or "prev" when !list.Pages.Contains(name) => oled.PreviousPageAsync(wait: true),
            _ => oled.ShowPageAsync(name, wait: true),
        });
        result.WarnIfNotShown();
        given.Print(result, _ => "");
    }

    private static string Describe(PageList list) =>
        string.Concat(list.Pages.Select(page => $"{(page == list.Current ? '*' : ' ')} {SafeText.Escape(page)}\n"));
}

internal sealed class HoldCommand() : Verb("hold", "Keep idleness from dimming the panel, until interrupted.", Duration)
{
    private static readonly Option<TimeSpan?> Duration = Parameters.Duration("--for", "Let go after this long.");

    public override IReadOnlyList<string> Examples => ["oledctl hold --for 10min"];

    protected override Task RunAsync(ParseResult given) => Interruption.RunAsync(async cancel =>
    {
        await using OleddClient oled = await given.ConnectAsync(cancel);
        await oled.HoldAsync(cancel: cancel);
        await Task.Delay(
            GlobalOptions.ForTimer(given.GetValue(Duration) ?? TimeSpan.MaxValue), TimeProvider.System, cancel);
    });
}

internal sealed class BrightnessCommand() : Verb("brightness", "Set or print the brightness.", Percent, Reports.Json)
{
    private static readonly Argument<string?> Percent =
        Parameters.Optional("PERCENT", "From 0 to 100 [default: print it].");

    public override IReadOnlyList<string> Examples => ["oledctl brightness 40"];

    protected override async Task RunAsync(ParseResult given)
    {
        int? percent = given.GetValue(Percent) is { } text ? Parse(text) : null;
        await using OleddClient oled = await given.ConnectAsync();
        BrightnessResult result =
            await (percent is null ? oled.GetBrightnessAsync() : oled.SetBrightnessAsync(percent.Value));
        given.Print(result, _ => percent is null ? $"{result.Percent}\n" : "");
    }

    private static int Parse(string text) =>
        int.TryParse(text.TrimEnd('%'), NumberStyles.None, CultureInfo.InvariantCulture, out int percent)
            && percent <= 100
            ? percent
            : throw new UsageException($"PERCENT must be a whole number from 0 to 100, not {SafeText.Quote(text)}");
}
