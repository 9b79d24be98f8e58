using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;

namespace Oledd.Control.Commands;

internal sealed class HoldCommand : Verb
{
    private readonly Option<TimeSpan?> _duration = Parameters.Duration("--for", "Let go after this long.");

    public HoldCommand()
        : base("hold", "Keep idleness from dimming the panel, until interrupted.")
    {
        Add(_duration);
    }

    protected override Task RunAsync(ParseResult given) => Interruption.RunAsync(async cancel =>
    {
        await using OleddClient oled = await given.ConnectAsync(cancel);
        await oled.HoldAsync(cancel: cancel);
        await Task.Delay(
            GlobalOptions.ForTimer(given.GetValue(_duration) ?? TimeSpan.MaxValue), TimeProvider.System, cancel);
    });
}
