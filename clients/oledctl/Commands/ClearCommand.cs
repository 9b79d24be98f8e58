using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Commands;

internal sealed class ClearCommand() : Verb("clear", "Remove your layers.", Which, Layer, All)
{
    private static readonly Argument<string?> Which = Parameters.Optional("LAYER", "Remove only this one.");
    private static readonly Option<string?> Layer = Parameters.Text("--layer", "NAME", "The same as LAYER.");
    private static readonly Option<bool> All =
        Parameters.Flag("--all", "Remove everybody's, and those from files (root only).");

    public override IReadOnlyList<string> Examples => ["oledctl clear clock", "sudo oledctl clear --all"];

    protected override async Task RunAsync(ParseResult given)
    {
        string? layer = given.GetValue(Which) ?? given.GetValue(Layer);
        bool twice = given.GetValue(Which) is not null && given.GetValue(Layer) is not null;
        if (twice || (layer is not null && given.GetValue(All)))
        {
            throw new UsageException("give one of LAYER, --layer and --all");
        }

        await using OleddClient oled = await given.ConnectAsync();
        await (layer is null
            ? oled.ClearLayersAsync(given.GetValue(All), wait: true)
            : oled.RemoveLayerAsync(layer, wait: true));
    }
}
