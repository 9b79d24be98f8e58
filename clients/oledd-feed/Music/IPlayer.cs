namespace Oledd.Feed.Music;

internal enum PlayerAction
{
    Play,
    Pause,
    Toggle,
    Next,
    Previous,
}

internal enum PlayerKind
{
    Mpd,

    /// <summary>An MPRIS player that speaks for an MPD, which may be the one that the feed follows anyway.</summary>
    MpdBridge,

    Other,
}

internal interface IPlayer
{
    string Name { get; }

    PlayerKind Kind { get; }

    /// <exception cref="IOException">The player refused, or can't be reached.</exception>
    Task SendAsync(PlayerAction action, CancellationToken cancel);
}
