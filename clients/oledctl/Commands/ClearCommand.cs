using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Commands;

internal sealed class ClearCommand : Verb
{
    private readonly Option<string?> _layer = Parameters.Text("--layer", "NAME", "Remove only this one.");
    private readonly Option<bool> _all =
        Parameters.Flag("--all", "Remove everybody's, and those from files (root only).");

    public ClearCommand()
        : base("clear", "Remove your layers.")
    {
        Add(_layer);
        Add(_all);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        string? layer = given.GetValue(_layer);
        if (layer is not null && given.GetValue(_all))
        {
            throw new UsageException("give --layer or --all, not both");
        }

        await using OleddClient oled = await given.ConnectAsync();
        await (layer is null
            ? oled.ClearLayersAsync(given.GetValue(_all), wait: true)
            : oled.RemoveLayerAsync(layer, wait: true));
    }
}
