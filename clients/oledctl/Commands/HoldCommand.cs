using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;

namespace Oledd.Control.Commands;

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
