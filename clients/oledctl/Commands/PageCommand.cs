using System.CommandLine;
using Oledd.Base;
using Oledd.Client;
using Oledd.Control.CommandLine;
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
