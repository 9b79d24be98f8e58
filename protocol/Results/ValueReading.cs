namespace Oledd.Protocol;

/// <summary>What a value is right now, and the reply to <c>value.get</c>.</summary>
public sealed record ValueReading
{
    /// <summary>Its name, with any argument: <c>disk(/home)</c>.</summary>
    public required string Name { get; init; }

    /// <summary>As a template shows it, or null if there is no reading.</summary>
    public string? Text { get; init; }

    /// <summary>Unrounded, if it is a number. Yes is 1 and no is 0.</summary>
    public double? Number { get; init; }

    /// <summary>Set if it is a list of numbers.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }

    /// <summary>Set if it is a list of disks, interfaces or the like.</summary>
    public IReadOnlyList<string>? Entries { get; init; }

    /// <summary>Why there is no reading.</summary>
    public string? Reason { get; init; }
}
