using System.Text.Json;

namespace Oledd.Layers.Reading;

/// <summary>A field of a request or a layer file is wrong. The message names it and the cause.</summary>
public sealed class FieldException(string field, string cause, JsonElement where)
    : Exception(field.Length == 0 ? cause : $"{field}: {cause}")
{
    /// <summary>The path to the field, such as <c>items[2].align</c>.</summary>
    public string Field { get; } = field;

    /// <summary>The wrong value, or the object that lacks the field. It gives a file's error its line.</summary>
    public JsonElement Where { get; } = where;

    /// <summary>Whether the value is well formed but more than a documented limit allows.</summary>
    public bool IsOverLimit { get; init; }

    /// <summary>The paths of the other fields that this one was checked against.</summary>
    internal IReadOnlyList<string> DependsOn { get; init; } = [];

    /// <summary>For an unknown field, the path of the field that was probably meant.</summary>
    internal string? MisspellingOf { get; init; }
}
