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

    private (int? Width, int? Height) Size => ((int?)_fields["width"], (int?)_fields["height"]);

    public void Set(JsonObject parameters)
    {
        foreach ((string field, JsonNode? value) in parameters.Where(pair => pair.Key is not ("data" or "wait")))
        {
            _fields[field] = value?.DeepClone();
        }

        if (parameters["data"] is { } data)
        {
            Draw(new JsonObject { ["name"] = name, ["data"] = data.DeepClone() });
        }
        else if (parameters.ContainsKey("data"))
        {
            _draws.Clear();
        }
    }

    public void Draw(JsonObject parameters) => _draws.Add(new JournalEntry(parameters, Size));

    /// <summary>Pixels outlast a change of size, so each draw is made again at the size that it was made for.</summary>
    public IEnumerable<Request> Replay()
    {
        yield return new Request("layer.set", _fields.DeepClone().AsObject());
        (int?, int?) size = Size;
        foreach (JournalEntry entry in _draws.Entries)
        {
            if (entry.LayerSize != size)
            {
                yield return Resize(size = entry.LayerSize);
            }

            JsonObject draw = entry.Parameters.DeepClone().AsObject();
            draw.Remove("wait");
            yield return new Request("layer.draw", draw);
        }

        if (size != Size)
        {
            yield return Resize(Size);
        }
    }

    private Request Resize((int? Width, int? Height) size) =>
        new("layer.set", new JsonObject { ["name"] = name, ["width"] = size.Width, ["height"] = size.Height });
}
