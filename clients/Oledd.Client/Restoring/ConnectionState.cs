using System.Text.Json;
using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client.Restoring;

/// <summary>
/// What the daemon forgets when a connection closes: transient layers and values, the hold and the subscription.
/// </summary>
internal sealed class ConnectionState(TimeProvider time)
{
    // In order of creation, which decides what is on top.
    private readonly List<LayerRecord> _layers = [];
    private readonly TransientValues _values = new(time);
    private Request? _hold;
    private Request? _subscription;
    private Surface _panel;
    private volatile bool _knowsPanel;

    /// <summary>Whether a "status" must go first, because recording the request may take the panel's size.</summary>
    public bool NeedsStatus(Request request) => !_knowsPanel && Changes(request).Any(KeepsSomePixels);

    /// <summary>The requests that bring a new connection to the same state.</summary>
    public List<Request> Replay()
    {
        ForgetExpired();
        _knowsPanel = false;
        IEnumerable<Request> layers = _layers.Where(layer => layer.IsTransient).SelectMany(layer => layer.Replay());
        return [.. new[] { _subscription, _hold }.OfType<Request>(), .. _values.Replay(), .. layers];
    }

    /// <summary>Notes a request that the daemon has carried out.</summary>
    public void Record(Request request, JsonElement result)
    {
        if (request.Method == "status" && result.TryGetProperty("width", out JsonElement width))
        {
            bool isGrey = result.TryGetProperty("depth", out JsonElement depth) && depth.GetInt32() > 1;
            _panel = new Surface(width.GetInt32(), result.GetProperty("height").GetInt32(), isGrey);
            _knowsPanel = true;
        }

        foreach (Request change in Changes(request))
        {
            Record(change);
        }
    }

    /// <summary>The steps of a commit, or any other request itself.</summary>
    private static IEnumerable<Request> Changes(Request request) => request.Method == "commit"
        ? request.Parameters["changes"]!.AsArray()
            .Select(change => new Request((string)change!["method"]!, change["params"]!.AsObject()))
        : [request];

    /// <summary>Whether it draws an area, or may resize a layer without giving it new pixels.</summary>
    private static bool KeepsSomePixels(Request change) =>
        (change.Parameters.ContainsKey("width") || change.Parameters.ContainsKey("height"))
        && (change.Method == "layer.draw" || !change.Parameters.ContainsKey("data"));

    private void Record(Request request)
    {
        JsonObject parameters = request.Parameters;
        switch (request.Method)
        {
            case "layer.set" or "layer.draw":
                Change(Touch(parameters), request);
                break;
            case "layer.remove":
                _layers.RemoveAll(layer => layer.Name == (string?)parameters["name"]);
                break;
            case "layer.clear":
                _layers.Clear();
                break;
            case "value.set":
                _values.Set(parameters);
                break;
            case "value.replace":
                _values.Replace(parameters);
                break;
            case "value.remove":
                _values.Remove(parameters);
                break;
            case "hold":
                _hold = request;
                break;
            case "subscribe":
                _subscription = request;
                break;
        }
    }

    private void Change(LayerRecord layer, Request change)
    {
        layer.Apply(change, _panel);
        if (!layer.HasOwnSize && change.Parameters.ContainsKey("data") && !KeepsSomePixels(change))
        {
            // These pixels have the panel's size, which a reload may have changed since the last status.
            _knowsPanel = false;
        }
    }

    private LayerRecord Touch(JsonObject parameters)
    {
        ForgetExpired();
        string? name = (string?)parameters["name"];
        LayerRecord? layer = _layers.Find(layer => layer.Name == name);
        if (layer is null)
        {
            layer = new LayerRecord(name);
            _layers.Add(layer);
        }

        layer.TouchedAt = time.GetTimestamp();
        return layer;
    }

    private void ForgetExpired() => _layers.RemoveAll(layer => time.GetElapsedTime(layer.TouchedAt) >= layer.Ttl);
}
