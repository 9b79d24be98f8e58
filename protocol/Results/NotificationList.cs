namespace Oledd.Protocol;

/// <summary>The reply to <c>notification.list</c>.</summary>
public sealed record NotificationList
{
    /// <summary>The queue; the first is the one showing.</summary>
    public required IReadOnlyList<NotificationInfo> Notifications { get; init; }
}
