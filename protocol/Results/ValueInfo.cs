namespace Oledd.Protocol;

/// <summary>A value that a client published.</summary>
public sealed record ValueInfo
{
    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>The value, as text.</summary>
    public required string Value { get; init; }

    /// <summary>Set if it is a list of numbers.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }

    /// <summary>Seconds until it expires, if it does.</summary>
    public double? Ttl { get; init; }

    /// <summary>Whether it goes when the connection that set it closes.</summary>
    public bool Transient { get; init; }

    /// <summary>The id of the user it belongs to.</summary>
    public long Owner { get; init; }
}
