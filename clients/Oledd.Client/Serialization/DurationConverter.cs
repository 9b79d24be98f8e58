using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Oledd.Client.Serialization;

/// <summary>Writes durations as seconds, and both of .NET's ways of saying "for ever" as "never".</summary>
internal sealed class DurationConverter : JsonConverter<TimeSpan>
{
    public static JsonNode ToJson(TimeSpan duration) =>
        duration == Timeout.InfiniteTimeSpan || duration == TimeSpan.MaxValue
            ? (JsonNode)"never"
            : duration.TotalSeconds;

    public override TimeSpan Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Requests are only written.");

    public override void Write(Utf8JsonWriter writer, TimeSpan value, JsonSerializerOptions options) =>
        ToJson(value).WriteTo(writer);
}
