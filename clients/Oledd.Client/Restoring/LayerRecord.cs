using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client.Restoring;

/// <summary>One layer as this client last set and drew it.</summary>
internal sealed class LayerRecord(string? name)
{
    private readonly JsonObject _fields = new() { ["name"] = name };
    private readonly ShadowBitmap _pixels = new();

    public string? Name => name;

    public long TouchedAt { get; set; }

    public bool IsTransient => (bool?)_fields["transient"] == true;

    public bool HasOwnSize => _fields["width"] is not null && _fields["height"] is not null;

    public TimeSpan? Ttl => Wire.ReadDuration(_fields["ttl"]);

    /// <summary>Follows a <c>layer.set</c> or a <c>layer.draw</c>.</summary>
    public void Apply(Request change, Surface panel)
    {
        JsonObject parameters = change.Parameters;
        Surface before = SurfaceOn(panel);
        if (change.Method == "layer.set")
        {
            foreach ((string field, JsonNode? value) in parameters)
            {
                if (field is not ("data" or "format" or "wait"))
                {
                    _fields[field] = value?.DeepClone();
                }
            }
        }

        if (change.Method == "layer.draw" && parameters.ContainsKey("width"))
        {
            _pixels.Draw(parameters, before);
        }
        else if (parameters.ContainsKey("data"))
        {
            _pixels.Replace(parameters["data"] is null ? null : parameters);
        }
        else if (SurfaceOn(panel) != before)
        {
            _pixels.Resize(before, SurfaceOn(panel));
        }
    }

    public IEnumerable<Request> Replay()
    {
        yield return new Request("layer.set", _fields.DeepClone().AsObject());
        if (_pixels.ToDraw() is { } draw)
        {
            draw["name"] = name;
            yield return new Request("layer.draw", draw);
        }
    }

    private Surface SurfaceOn(Surface panel) =>
        new((int?)_fields["width"] ?? panel.Width, (int?)_fields["height"] ?? panel.Height, panel.IsGrey);
}
