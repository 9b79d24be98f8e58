using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class EventsCommand()
    : Verb("events", "Print events as they happen, a line each, until interrupted.", Wanted, Reports.Json)
{
    private static readonly Argument<string[]> Wanted =
        Parameters.Words("EVENT", $"{Names.List(EventNames.All)} [default: all].").Suggesting(EventNames.All);

    public override IReadOnlyList<string> Examples => ["oledctl events button.tapped button.held"];

    protected override Task RunAsync(ParseResult given) => Interruption.RunAsync(async cancel =>
    {
        string[] names = given.GetValue(Wanted) ?? [];
        if (names.Except(EventNames.All).FirstOrDefault() is { } stranger)
        {
            throw new UsageException(
                $"there is no event {SafeText.Quote(stranger)}; {Names.Hint(stranger, EventNames.All)}");
        }

        await using OleddClient oled = await given.ConnectAsync(cancel);
        await oled.SubscribeAsync(names is [] ? null : names, cancel);
        await foreach (PanelEvent happened in oled.ReadEventsAsync(cancel))
        {
            given.Print(happened, Describe);
        }
    });

    private static string Describe(PanelEvent happened)
    {
        object?[] words =
        [
            happened.Event, happened.Panel, happened.Frame, happened.State, happened.Percent,
            happened.Name, happened.Id, happened.Reason,
        ];
        return SafeText.Escape(string.Join(' ', words.OfType<object>())) + "\n";
    }
}
