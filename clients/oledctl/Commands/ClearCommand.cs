using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Commands;

internal sealed class ClearCommand : Verb
{
    private readonly Argument<string?> _name = Parameters.Optional("LAYER", "Remove only this one.");
    private readonly Option<string?> _layer = Parameters.Text("--layer", "NAME", "The same as LAYER.");
    private readonly Option<bool> _all =
        Parameters.Flag("--all", "Remove everybody's, and those from files (root only).");

    public ClearCommand()
        : base("clear", "Remove your layers.")
    {
        Add(_name);
        Add(_layer);
        Add(_all);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        string? layer = given.GetValue(_name) ?? given.GetValue(_layer);
        bool twice = given.GetValue(_name) is not null && given.GetValue(_layer) is not null;
        if (twice || (layer is not null && given.GetValue(_all)))
        {
            throw new UsageException("give one of LAYER, --layer and --all");
        }

        await using OleddClient oled = await given.ConnectAsync();
        await (layer is null
            ? oled.ClearLayersAsync(given.GetValue(_all), wait: true)
            : oled.RemoveLayerAsync(layer, wait: true));
    }
}
