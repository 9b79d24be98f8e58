using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>What one line or one piece of JSON changes. It is published whole or not at all.</summary>
/// <param name="Values">Null withdraws a value.</param>
/// <param name="Under">The names at and under which all older values go.</param>
internal sealed record Update(long Line, OrderedDictionary<string, PublishedValue?> Values, HashSet<string> Under)
{
    public Update(long line, string name, PublishedValue? value)
        : this(line, new() { [name] = value }, [])
    {
    }

    /// <summary>The same for updates of which the later leaves nothing of the earlier.</summary>
    public string Subject => Under.Count == 0 ? string.Join(' ', Values.Keys) : $"{string.Join(' ', Under)} ";

    public bool ReadsAs(Update other) => Values.Count == other.Values.Count && Values.All(entry =>
        other.Values.TryGetValue(entry.Key, out PublishedValue? value)
        && (value is null ? entry.Value is null : entry.Value?.ReadsAs(value) == true));

    /// <summary>Whether it matters which of the two is published first.</summary>
    public bool Overlaps(Update other) => Replaces(other) || other.Replaces(this);

    private bool Replaces(Update other)
    {
        foreach ((string name, _) in other.Values)
        {
            if (Values.ContainsKey(name) || ValueName.IsUnder(name, Under))
            {
                return true;
            }
        }

        return false;
    }
}
