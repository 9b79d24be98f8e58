using System.Text.Json;
using System.Text.Json.Nodes;
using Oledd.Protocol;

namespace Oledd.Client.Connection;

/// <summary>
/// The JSON of changes and their replies. The serializer would do the same, but setting it up takes longer than
/// all the rest of a short program's run.
/// </summary>
internal static class Wire
{
    /// <summary>An object of the fields that are not null.</summary>
    public static JsonObject Object(params IEnumerable<(string Name, JsonNode? Value)> fields)
    {
        JsonObject json = [];
        foreach ((string name, JsonNode? value) in fields)
        {
            if (value is not null)
            {
                json[name] = value;
            }
        }

        return json;
    }

    public static JsonArray? List<T>(IEnumerable<T>? entries, Func<T, JsonNode?> write) =>
        entries is null ? null : new JsonArray([.. entries.Select(write)]);

    public static JsonNode? Choice(Enum? choice) =>
        choice is null ? null : JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static JsonNode? Bytes(byte[]? bytes) => bytes is null ? null : Convert.ToBase64String(bytes);

    /// <summary>Seconds, and "never" for both of .NET's ways of saying so.</summary>
    public static JsonNode? Duration(TimeSpan? duration) =>
        duration == Timeout.InfiniteTimeSpan || duration == TimeSpan.MaxValue
            ? (JsonNode)"never"
            : duration?.TotalSeconds;

    /// <summary>Undoes <see cref="Duration"/>, with null for "never" too.</summary>
    public static TimeSpan? ReadDuration(JsonNode? duration) =>
        duration is JsonValue value && value.TryGetValue(out double seconds) ? TimeSpan.FromSeconds(seconds) : null;

    public static ChangeResult ReadChange(JsonElement reply)
    {
        return new ChangeResult
        {
            Shown = Field("shown")?.GetBoolean(),
            Reason = Field("reason")?.GetString(),
            Frame = Field("frame")?.GetInt64(),
            Id = Field("id")?.GetString(),
        };

        JsonElement? Field(string name) => reply.TryGetProperty(name, out JsonElement value) ? value : null;
    }
}
