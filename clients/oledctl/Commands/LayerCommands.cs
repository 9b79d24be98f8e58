using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class LayersCommand() : ConnectedVerb("layers", "List the layers, bottom first.", Reports.Json)
{
    public override IReadOnlyList<string> Examples => ["oledctl layers"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled) =>
        given.Print(await oled.ListLayersAsync(), list => Table.Of(
            [["NAME", "AT", "SIZE", "Z", "BLEND", "PAGE", "TTL", "UID", "NOTES"], .. list.Layers.Select(Row)]));

    private static string?[] Row(LayerInfo layer) =>
    [
        layer.Name,
        $"{layer.X},{layer.Y}",
        $"{layer.Width}x{layer.Height}",
        $"{layer.Z}",
        layer.Blend,
        layer.Page,
        Table.Seconds(layer.Ttl),
        $"{layer.Owner}",
        Table.List(
            layer.Framebuffer ? "pixels" : null,
            layer.Items switch { 0 => null, 1 => "1 item", _ => $"{layer.Items} items" },
            layer.Visible ? null : "hidden",
            layer.Transient ? "transient" : null,
            layer.File),
    ];
}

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
