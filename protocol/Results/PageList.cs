namespace Oledd.Protocol;

/// <summary>The reply to <c>page.list</c>.</summary>
public sealed record PageList
{
    /// <summary>The pages in the order in which they rotate.</summary>
    public required IReadOnlyList<string> Pages { get; init; }

    /// <summary>The page that is up, if there are any.</summary>
    public string? Current { get; init; }
}
