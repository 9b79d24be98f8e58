using System.Text.Json;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>The values in a piece of JSON.</summary>
internal static class JsonValues
{
    /// <summary>A key or an MQTT topic as part of a name: slashes become dots, and other odd characters '_'.</summary>
    public static string NameOf(string key) => string.Concat(key.Trim('/').Select(letter => letter switch
    {
        '/' => '.',
        _ => ValueName.IsValid($"{letter}") ? letter : '_',
    }));

    /// <summary>Names each by the keys that lead to it, after the path. Null withdraws a value.</summary>
    /// <exception cref="InvalidOperationException">A string has half a surrogate pair.</exception>
    public static IEnumerable<(string Name, PublishedValue? Value)> In(JsonElement json, string path)
    {
        // Such a name is refused anyway, and a long key would be copied for each value below it.
        if (path.Length > ValueName.LongestName)
        {
            return [(path, null)];
        }

        return json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject().SelectMany(field => Below(field.Value, NameOf(field.Name))),
            JsonValueKind.Array when json.EnumerateArray().All(IsNumber) =>
                [(path, Contents.Of([.. json.EnumerateArray().Select(number => number.GetDouble())]))],
            JsonValueKind.Array => json.EnumerateArray().SelectMany((entry, index) => Below(entry, $"{index}")),
            JsonValueKind.String => [(path, Contents.Of(json.GetString()!))],
            JsonValueKind.Number => [(path, Contents.Of(json.GetRawText()))],
            JsonValueKind.True => [(path, Contents.Of("1"))],
            JsonValueKind.False => [(path, Contents.Of("0"))],
            _ => [(path, null)],
        };

        IEnumerable<(string, PublishedValue?)> Below(JsonElement inner, string key) =>
            In(inner, path.Length == 0 ? key : $"{path}.{key}");
    }

    private static bool IsNumber(JsonElement entry) =>
        entry.ValueKind == JsonValueKind.Number && entry.TryGetDouble(out double number) && double.IsFinite(number);
}
