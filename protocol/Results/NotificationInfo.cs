namespace Oledd.Protocol;

/// <summary>A notification that is showing or queued.</summary>
public sealed record NotificationInfo
{
    /// <summary>Its id.</summary>
    public required string Id { get; init; }

    /// <summary>Its title.</summary>
    public string? Title { get; init; }

    /// <summary>Its text.</summary>
    public string? Text { get; init; }

    /// <summary><c>low</c>, <c>normal</c> or <c>critical</c>.</summary>
    public required string Urgency { get; init; }

    /// <summary>Its progress in percent.</summary>
    public int? Progress { get; init; }

    /// <summary>The id of the user it belongs to, or 4294967295 if it has no owner.</summary>
    public long Owner { get; init; }
}
