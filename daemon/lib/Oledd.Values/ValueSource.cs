using Oledd.Values.Sampling;

namespace Oledd.Values;

/// <summary>The built-in values of one subject, such as the disks. Each is declared in the folder Sources.</summary>
public sealed record ValueSource(string Name, IReadOnlyList<BuiltInValue> Values);

/// <param name="Parameter">What may stand in parentheses after the name, or null if nothing may.</param>
/// <param name="Description">Its line in the manual, in Markdown.</param>
public sealed record BuiltInValue(string Name, ValueParameter? Parameter, string Description)
{
    internal BuiltInValue(string name, string description, Func<Query, Value> read)
        : this(name, Parameter: null, description) => Read = read;

    internal BuiltInValue(string name, ValueParameter parameter, string description, Func<Query, Value> read)
        : this(name, parameter, description) => Read = read;

    /// <summary>Runs on the frame thread, so it only picks from the readings of probes.</summary>
    internal Func<Query, Value> Read { get; } = _ => default;

    /// <summary>Whether it covers the time since the reading before.</summary>
    internal bool IsRate { get; init; }

    /// <summary>What the log calls its source, if that has a bug.</summary>
    internal string Place { get; init; } = "";
}

/// <param name="Placeholder">What the manual calls it, such as PATH.</param>
/// <param name="List">The value that lists what this machine has of them.</param>
public sealed record ValueParameter(string Placeholder, string? List = null);
