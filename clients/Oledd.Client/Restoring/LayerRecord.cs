using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client.Restoring;

/// <summary>One layer as this client last set and drew it.</summary>
internal sealed class LayerRecord(string? name)
{
    private readonly JsonObject _fields = [];
    private readonly DrawJournal _draws = new();

    public string? Name => name;

    public long TouchedAt { get; set; }

    public bool IsTransient => (bool?)_fields["transient"] == true;

    public TimeSpan? Ttl => _fields["ttl"] is JsonValue ttl && ttl.TryGetValue(out double seconds)
        ? TimeSpan.FromSeconds(seconds)
        : null;

    public void Set(JsonObject parameters)
    {
        if (parameters.ContainsKey("data") || Changes(parameters, "width") || Changes(parameters, "height"))
        {
            _draws.Clear();
        }

        foreach ((string field, JsonNode? value) in parameters)
        {
            _fields[field] = value?.DeepClone();
        }
    }

    public void Draw(JsonObject parameters) => _draws.Add(parameters);

    public IEnumerable<Request> Replay() =>
        [Again("layer.set", _fields), .. _draws.Entries.Select(draw => Again("layer.draw", draw))];

    private static Request Again(string method, JsonObject earlier)
    {
        JsonObject parameters = earlier.DeepClone().AsObject();
        parameters.Remove("wait");
        return new Request(method, parameters);
    }

    private bool Changes(JsonObject parameters, string field) =>
        parameters.TryGetPropertyValue(field, out JsonNode? value) && !JsonNode.DeepEquals(value, _fields[field]);
}
