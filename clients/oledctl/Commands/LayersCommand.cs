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
