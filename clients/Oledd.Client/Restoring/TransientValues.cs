using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client.Restoring;

/// <summary>The transient values as this client last set them.</summary>
internal sealed class TransientValues(TimeProvider time)
{
    private readonly Dictionary<string, (JsonObject Parameters, long SetAt)> _values = [];

    public void Set(JsonObject parameters)
    {
        if (!Remove(parameters))
        {
            ForgetExpired();
        }

        if ((bool?)parameters["transient"] == true)
        {
            _values.Add((string)parameters["name"]!, (parameters, time.GetTimestamp()));
        }
    }

    public void Replace(JsonObject parameters)
    {
        string[] starts = [.. parameters["under"]!.AsArray().Select(key => $"{(string?)key}.")];
        foreach (string name in _values.Keys.Where(IsUnder))
        {
            _values.Remove(name);
        }

        foreach (JsonObject entry in parameters["values"]!.AsArray().Select(entry => entry!.DeepClone().AsObject()))
        {
            entry["ttl"] = Wire.Duration(Wire.ReadDuration(parameters["ttl"]));
            entry["transient"] = (bool)parameters["transient"]! && entry["value"] is not null;
            Set(entry);
        }

        bool IsUnder(string name) => starts.Any(start => $"{name}.".StartsWith(start, StringComparison.Ordinal));
    }

    public bool Remove(JsonObject parameters) => _values.Remove((string)parameters["name"]!);

    /// <summary>Sets each again, for what is left of its ttl.</summary>
    public IEnumerable<Request> Replay()
    {
        ForgetExpired();
        foreach ((JsonObject Parameters, long SetAt) value in _values.Values)
        {
            JsonObject again = value.Parameters.DeepClone().AsObject();
            again.Remove("wait");
            again["ttl"] = Wire.Duration(TimeLeft(value));
            yield return new Request("value.set", again);
        }
    }

    private TimeSpan? TimeLeft((JsonObject Parameters, long SetAt) value) =>
        Wire.ReadDuration(value.Parameters["ttl"]) - time.GetElapsedTime(value.SetAt);

    private void ForgetExpired()
    {
        foreach (string name in _values.Keys.Where(name => TimeLeft(_values[name]) <= TimeSpan.Zero))
        {
            _values.Remove(name);
        }
    }
}
