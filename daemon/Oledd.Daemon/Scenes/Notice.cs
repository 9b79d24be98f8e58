namespace Oledd.Daemon.Scenes;

/// <summary>A notification.</summary>
internal sealed record Notice(string Id, uint Owner, Urgency Urgency, TimeSpan Timeout)
{
    public string? Title { get; init; }

    public string? Text { get; init; }

    public string? Icon { get; init; }

    public int? Progress { get; init; }
}
