using Oledd.Values.Sampling;

namespace Oledd.Values;

/// <summary>The built-in values of one subject, such as the disks. Each is declared in the folder Sources.</summary>
public sealed class ValueSource
{
    internal ValueSource(string name, BuiltInValue[] values)
    {
        (Name, Values) = (name, values);
        foreach (BuiltInValue value in values)
        {
            value.SourceName = name;
        }
    }

    public string Name { get; }

    public IReadOnlyList<BuiltInValue> Values { get; }
}

public sealed class BuiltInValue
{
    internal BuiltInValue(string name, string description, Func<Query, Value> read)
        : this(name, parameter: null, description, read)
    {
    }

    internal BuiltInValue(string name, ValueParameter? parameter, string description, Func<Query, Value> read) =>
        (Name, Parameter, Description, Read) = (name, parameter, description, read);

    public string Name { get; }

    /// <summary>What may stand in parentheses after the name, or null if nothing may.</summary>
    public ValueParameter? Parameter { get; }

    /// <summary>Its line in the manual, in Markdown.</summary>
    public string Description { get; }

    /// <summary>Runs on the frame thread, so it only picks from the readings of probes.</summary>
    internal Func<Query, Value> Read { get; }

    /// <summary>Whether it covers the time since the reading before.</summary>
    internal bool IsRate { get; init; }

    internal string SourceName { get; set; } = "";
}

/// <param name="Placeholder">What the manual calls it, such as PATH.</param>
/// <param name="List">The value that lists what this machine has of them.</param>
public sealed record ValueParameter(string Placeholder, string? List = null);
