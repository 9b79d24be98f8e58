namespace Oledd.Base.Ini;

/// <summary>The keys under one heading. Reading a wrong value notes the mistake and gives null.</summary>
public sealed class Section(string heading, string place, Mistakes mistakes)
{
    private readonly Dictionary<string, (string Value, string Place)> _entries = [];
    private readonly List<string> _asked = [];

    public string Place { get; } = place;

    /// <summary>Adds a key from a file, where a repeat is a mistake.</summary>
    public void Add(string key, string value, string place)
    {
        key = Normalize(key);
        if (!_entries.TryAdd(key, (value, place)))
        {
            mistakes.Add(place, $"{SafeText.Escape(key)}: is already set at {_entries[key].Place}");
        }
    }

    public void Override(string key, string value, string place) => _entries[Normalize(key)] = (value, place);

    /// <summary>The value as written. An empty one stands for the default.</summary>
    public string? Text(string key)
    {
        if (!_asked.Contains(key))
        {
            _asked.Add(key);
        }

        return _entries.TryGetValue(key, out var entry) && entry.Value.Length > 0 ? entry.Value : null;
    }

    public string[]? Words(string key) => Text(key)?.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);

    public T? Read<T>(string key, Syntax<T> syntax)
        where T : struct => Text(key) is { } text ? Parse(key, text, syntax) : null;

    /// <summary>Parses a value of the key, or one word of it.</summary>
    public T? Parse<T>(string key, string text, Syntax<T> syntax)
        where T : struct
    {
        T? value = syntax.Parse(text);
        if (value is null)
        {
            Reject(key, $"{SafeText.Quote(text)} is not allowed; {syntax.Advice(text)}");
        }

        return value;
    }

    public string PlaceOf(string key) => _entries.TryGetValue(key, out var entry) ? entry.Place : Place;

    public void Reject(string key, string cause) => mistakes.Add(PlaceOf(key), $"{key}: {cause}");

    /// <summary>Call once all is read: a key that nobody asked for is most likely a misspelling.</summary>
    public void RejectUnknown()
    {
        foreach (string key in _entries.Keys.Except(_asked))
        {
            string cause = $"unknown key {SafeText.Quote(key)} in [{heading}]; {Names.Hint(key, _asked)}";
            mistakes.Add(_entries[key].Place, cause);
        }
    }

    public static string Normalize(string key) => key.Trim().ToLowerInvariant().Replace('_', '-');
}

/// <summary>One kind of value: how to parse it, and the advice to give when that fails.</summary>
public sealed record Syntax<T>(Func<string, T?> Parse, Func<string, string> Advice)
    where T : struct;
