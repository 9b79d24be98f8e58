using System.CommandLine;
using Oledd.Base;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class PageCommand : ReportVerb
{
    private readonly Argument<string?> _name =
        Parameters.Optional("NAME", "A page, next or previous [default: list them].");

    public PageCommand()
        : base("page", "Turn to a page, or list the pages.")
    {
        Add(_name);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        PageList list = await oled.ListPagesAsync();
        if (given.GetValue(_name) is not { } name)
        {
            Print(given, list, Describe);
            return;
        }

        ChangeResult result = await (name switch
        {
            "next" when !list.Pages.Contains(name) => oled.NextPageAsync(wait: true),
            "previous" or "prev" when !list.Pages.Contains(name) => oled.PreviousPageAsync(wait: true),
            _ => oled.ShowPageAsync(name, wait: true),
        });
        result.WarnIfNotShown();
        Print(given, result, _ => "");
    }

    private static string Describe(PageList list) =>
        string.Concat(list.Pages.Select(page => $"{(page == list.Current ? '*' : ' ')} {SafeText.Escape(page)}\n"));
}
