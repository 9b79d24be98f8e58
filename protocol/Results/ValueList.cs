namespace Oledd.Protocol;

/// <summary>The reply to <c>value.list</c>.</summary>
public sealed record ValueList
{
    /// <summary>The values that clients have published, by name.</summary>
    public required IReadOnlyList<ValueInfo> Values { get; init; }
}
