using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client.Restoring;

/// <summary>
/// What the daemon forgets when a connection closes: transient layers, the hold and the subscription.
/// </summary>
internal sealed class ConnectionState(TimeProvider time)
{
    // In order of creation, which decides what is on top.
    private readonly List<LayerRecord> _layers = [];
    private Request? _hold;
    private Request? _subscription;

    /// <summary>The requests that bring a new connection to the same state.</summary>
    public List<Request> Replay()
    {
        ForgetExpired();
        IEnumerable<Request> layers = _layers.Where(layer => layer.IsTransient).SelectMany(layer => layer.Replay());
        return [.. new[] { _subscription, _hold }.OfType<Request>(), .. layers];
    }

    /// <summary>Notes a request that the daemon has carried out.</summary>
    public void Record(Request request)
    {
        JsonObject parameters = request.Parameters;
        switch (request.Method)
        {
            case "commit":
                foreach (JsonNode? change in parameters["changes"]!.AsArray())
                {
                    Record(new Request((string)change!["method"]!, change["params"]!.AsObject()));
                }

                break;
            case "layer.set":
                Touch(parameters).Set(parameters);
                break;
            case "layer.draw":
                Touch(parameters).Draw(parameters);
                break;
            case "layer.remove":
                _layers.RemoveAll(layer => layer.Name == (string?)parameters["name"]);
                break;
            case "layer.clear":
                _layers.Clear();
                break;
            case "hold":
                _hold = request;
                break;
            case "subscribe":
                _subscription = request;
                break;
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
