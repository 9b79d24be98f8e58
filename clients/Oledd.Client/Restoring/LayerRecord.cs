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

    public TimeSpan? Ttl => _fields["ttl"] is JsonValue ttl && ttl.TryGetValue(out double seconds)
        ? TimeSpan.FromSeconds(seconds)
        : null;

    public void Set(JsonObject parameters, (int Width, int Height) panel, bool isGrey)
    {
        (int, int) before = SizeOn(panel);
        foreach ((string field, JsonNode? value) in parameters)
        {
            if (field is not ("data" or "format" or "wait"))
            {
                _fields[field] = value?.DeepClone();
            }
        }

        if (parameters.ContainsKey("data"))
        {
            _pixels.Replace(parameters["data"] is null ? null : parameters);
        }
        else if (SizeOn(panel) != before)
        {
            _pixels.Resize(before, SizeOn(panel), isGrey);
        }
    }

    public void Draw(JsonObject parameters, (int Width, int Height) panel, bool isGrey)
    {
        if (parameters["width"] is { } width)
        {
            var area =
                new PixelArea((int)parameters["x"]!, (int)parameters["y"]!, (int)width, (int)parameters["height"]!);
            _pixels.Draw(parameters, area, SizeOn(panel), isGrey);
        }
        else
        {
            _pixels.Replace(parameters);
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

    private (int Width, int Height) SizeOn((int Width, int Height) panel) =>
        ((int?)_fields["width"] ?? panel.Width, (int?)_fields["height"] ?? panel.Height);
}
