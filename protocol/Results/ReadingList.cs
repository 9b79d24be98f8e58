namespace Oledd.Protocol;

/// <summary>The reply to <c>value.readings</c>.</summary>
public sealed record ReadingList
{
    /// <summary>The built-in values by subject, and then the published ones.</summary>
    public required IReadOnlyList<ValueReading> Readings { get; init; }
}
