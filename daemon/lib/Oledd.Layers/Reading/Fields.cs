using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Oledd.Layers.Reading;

/// <summary>
/// One JSON object that a user wrote: finds its fields, in any letter case, and describes their mistakes.
/// <see cref="FieldValues"/> reads their values.
/// </summary>
public sealed class Fields
{
    private const int MostListed = 12;

    private readonly string _path;
    private readonly Mistakes? _mistakes;
    private readonly List<(string Name, JsonElement Value)> _given = [];
    private readonly List<string> _asked = [];
    private string[] _forbidden = [];

    /// <param name="json">An object; an undefined element stands for an empty one.</param>
    /// <param name="path">Where the object is, for error messages.</param>
    public Fields(JsonElement json, string path = "")
        : this(json, path, null)
    {
    }

    /// <param name="mistakes">Where to collect mistakes; with null, the first one is thrown.</param>
    internal Fields(JsonElement json, string path, Mistakes? mistakes)
    {
        Json = json;
        _mistakes = mistakes;
        _path = path;
        if (json.ValueKind == JsonValueKind.Undefined)
        {
            return;
        }

        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new FieldException(path, $"must be an object, not {Describe(json)}", json);
        }

        foreach (JsonProperty property in json.EnumerateObject())
        {
            _given.Add((NameOf(property), property.Value));
        }
    }

    public JsonElement Json { get; }

    /// <summary>Where the object is, such as <c>items[0]</c>.</summary>
    public string Path => _path;

    private IEnumerable<string> Unread =>
        _given.Select(given => given.Name).Except(_asked, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the field is there at all, even as null.</summary>
    public bool Has(string name) => Find(name).ValueKind != JsonValueKind.Undefined;

    public JsonElement? Raw(string name) =>
        Find(name) is { ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } value ? value : null;

    /// <summary>A nested object; an absent one reads as empty.</summary>
    public Fields Nested(string name) => Child(Raw(name) ?? default, PathTo(name)) ?? new Fields(default);

    public IReadOnlyList<Fields>? Objects(string name, int maxCount)
    {
        if (Raw(name) is not { } value)
        {
            return null;
        }

        int count = value.ValueKind == JsonValueKind.Array ? value.GetArrayLength() : throw Mistyped(name, "a list");
        if (count > maxCount)
        {
            throw OverLimit(name, $"has {count} entries; the limit is {maxCount}");
        }

        var entries = value.EnumerateArray().Select((entry, index) => Child(entry, $"{PathTo(name)}[{index}]"));
        return [.. entries.OfType<Fields>()];
    }

    /// <summary>Call once all is read: a field that nobody asked for is most likely a misspelling.</summary>
    public void RejectUnknown()
    {
        int reported = 0;
        foreach ((string name, JsonElement value) in _given)
        {
            if (!_asked.Contains(name, StringComparer.OrdinalIgnoreCase) && reported++ <= Mistakes.MostShown)
            {
                string[] known = [.. _asked.Except(_forbidden)];
                string cause = $"unknown field {SafeText.Quote(name)}; {Names.Hint(name, known)}";
                Report(new FieldException(PathTo(SafeText.Quote(name)[1..^1]), cause, value)
                {
                    MisspellingOf = Names.Nearest(name, known) is { } meant ? PathTo(meant) : null,
                });
            }
        }
    }

    /// <summary>The given field that is probably this one, misspelt.</summary>
    public string? MisspellingOf(string name) => Names.Nearest(name, Unread);

    public FieldException Missing(string name)
    {
        if (MisspellingOf(name) is { } misspelt)
        {
            return Error(name, $"is required; is {SafeText.Quote(misspelt)} a misspelling?");
        }

        // A field that is still unread may be a known one, so none is called unknown here.
        string given = string.Join(", ", _given.Take(MostListed).Select(field => SafeText.Quote(field.Name)));
        bool lists = Unread.Any() && !Has(name) && _given.Count <= MostListed;
        return Error(name, lists ? $"is required; got only {given}" : "is required");
    }

    /// <summary>Refuses a field that has its use elsewhere, and keeps it out of hints.</summary>
    public void Forbid(string name, string cause)
    {
        _forbidden = [.. _forbidden, name];
        if (Has(name))
        {
            Report(Error(name, cause));
        }
    }

    public FieldException Error(string name, string cause) => new(PathTo(name), cause, Raw(name) ?? Json);

    /// <summary>A mistake in how a field goes with others. A file shows it only if those are right.</summary>
    public FieldException Conflict(string name, string cause, params string[] otherPaths) =>
        new(PathTo(name), cause, Raw(name) ?? Json) { DependsOn = otherPaths };

    public FieldException OverLimit(string name, string cause) =>
        new(PathTo(name), cause, Raw(name) ?? Json) { IsOverLimit = true };

    public FieldException Mistyped(string name, string expected) =>
        Error(name, $"must be {expected}, not {Describe(Find(name))}");

    public string PathTo(string name) => _path.Length == 0 ? name : $"{_path}.{name}";

    /// <summary>Throws a mistake or, where mistakes are collected, notes it so that reading can go on.</summary>
    internal void Report(FieldException mistake) => (_mistakes ?? throw mistake).Add(mistake);

    /// <summary>Reads a part that stands alone. Where mistakes are collected, a wrong part gives null.</summary>
    internal T? Try<T>(Func<T?> read)
    {
        try
        {
            return read();
        }
        catch (FieldException mistake) when (_mistakes is not null)
        {
            _mistakes.Add(mistake);
            return default;
        }
    }

    private Fields? Child(JsonElement json, string path) => Try(() => new Fields(json, path, _mistakes));

    private JsonElement Find(string name)
    {
        if (!_asked.Contains(name))
        {
            _asked.Add(name);
        }

        JsonElement found = default;
        foreach ((string given, JsonElement value) in _given)
        {
            if (!given.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            if (found.ValueKind != JsonValueKind.Undefined)
            {
                Report(new FieldException(PathTo(name), "is given twice", value));
                break;
            }

            found = value;
        }

        return found;
    }

    private string NameOf(JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            throw new FieldException(_path, "a field's name is not valid Unicode", property.Value);
        }
    }

    private static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the string {SafeText.Quote(SourceOf(value)[1..^1])}",
        _ => SafeText.Quote(SourceOf(value))[1..^1],
    };

    // GetRawText would throw on invalid UTF-8, which an error message must be able to show.
    private static string SourceOf(JsonElement value) => Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(value));
}
