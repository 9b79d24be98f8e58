namespace Oledd.Daemon.Scenes;

internal enum Urgency
{
    Low,
    Normal,
    Critical,
}

/// <summary>A notification.</summary>
internal sealed record Notice(string Id, uint Owner, Urgency Urgency, TimeSpan Timeout)
{
    public string? Title { get; init; }

    public string? Text { get; init; }

    public string? Icon { get; init; }

    public int? Progress { get; init; }

    /// <summary>One without an owner can be replaced and dismissed by anyone.</summary>
    public bool HasOwner => Owner != Caller.UnknownUser;
}
