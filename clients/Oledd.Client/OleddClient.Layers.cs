using System.Text.Json.Nodes;
using Oledd.Protocol;

namespace Oledd.Client;

public sealed partial class OleddClient
{
    /// <inheritdoc cref="LayerChange.Set"/>
    public Task<ChangeResult> SetLayerAsync(
        string name, LayerFields fields, bool wait = false, CancellationToken cancel = default) =>
        ApplyAsync(LayerChange.Set(name, fields), wait, cancel);

    /// <inheritdoc cref="LayerChange.Draw"/>
    public Task<ChangeResult> DrawAsync(
        string name,
        ReadOnlySpan<byte> pixels,
        PixelLayout layout = PixelLayout.Mono,
        PixelArea? area = null,
        bool wait = false,
        CancellationToken cancel = default) =>
        ApplyAsync(LayerChange.Draw(name, pixels, layout, area), wait, cancel);

    /// <inheritdoc cref="LayerChange.Remove"/>
    public Task<ChangeResult> RemoveLayerAsync(string name, bool wait = false, CancellationToken cancel = default) =>
        ApplyAsync(LayerChange.Remove(name), wait, cancel);

    /// <inheritdoc cref="LayerChange.Clear"/>
    public Task<ChangeResult> ClearLayersAsync(
        bool all = false, bool wait = false, CancellationToken cancel = default) =>
        ApplyAsync(LayerChange.Clear(all), wait, cancel);

    /// <summary>Applies all of the changes in one frame, or none of them.</summary>
    public Task<ChangeResult> CommitAsync(
        IEnumerable<LayerChange> changes, bool wait = false, CancellationToken cancel = default)
    {
        JsonArray list =
        [
            .. changes.Select(JsonNode (change) =>
                new JsonObject { ["method"] = change.Method, ["params"] = change.Parameters() }),
        ];
        return ChangeAsync("commit", new JsonObject { ["changes"] = list }, wait, cancel);
    }

    /// <summary>Returns once every change so far is on the glass, or the panel is dark.</summary>
    public Task<ChangeResult> SyncAsync(CancellationToken cancel = default) =>
        ChangeAsync("sync", [], wait: false, cancel);

    /// <summary>The panel's layers, bottom first.</summary>
    public Task<LayerList> ListLayersAsync(CancellationToken cancel = default) =>
        AskAsync("layer.list", [], Json.LayerList, cancel);

    private Task<ChangeResult> ApplyAsync(LayerChange change, bool wait, CancellationToken cancel) =>
        ChangeAsync(change.Method, change.Parameters(), wait, cancel);
}
