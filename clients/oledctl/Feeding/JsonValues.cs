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

    /// <summary>The names under which it replaces everything: an object's keys, or the place of a list.</summary>
    /// <param name="start">What the names of its values start with.</param>
    public static IEnumerable<string> KeysOf(JsonElement json, string start) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject()
            .Select(field => NameOf(field.Name)).Where(key => key.Trim('.') != "").Select(key => start + key),
        _ when start is [.. string name, '.'] => [name],

        // It has no name of its own, and an earlier list may have had any length.
        _ => Enumerable.Range(0, PublishedValue.MostPerUser).Select(index => $"{start}{index}").Append(start),
    };

    private static bool IsNumber(JsonElement entry) =>
        entry.ValueKind == JsonValueKind.Number && entry.TryGetDouble(out double number) && double.IsFinite(number);
}
