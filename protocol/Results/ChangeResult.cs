namespace Oledd.Protocol;

/// <summary>The reply to a method that changes something. Without <c>wait</c> it may be empty.</summary>
public sealed record ChangeResult
{
    /// <summary>Whether the change is on the glass.</summary>
    public bool? Shown { get; init; }

    /// <summary>Why it is not: <c>asleep</c> or <c>absent</c>.</summary>
    public string? Reason { get; init; }

    /// <summary>The number of the frame that is on the glass.</summary>
    public long? Frame { get; init; }

    /// <summary>For <c>notify</c>, the notification's id.</summary>
    public string? Id { get; init; }
}
