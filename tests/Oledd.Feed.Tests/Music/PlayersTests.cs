using Oledd.Feed.Music;

namespace Oledd.Feed.Tests.Music;

public class PlayersTests
{
    private readonly Players _players = new();
    private readonly Player _mpd = new("mpd", PlayerKind.Mpd);
    private readonly Player _bridge = new("bridge", PlayerKind.MpdBridge);
    private readonly Player _other = new("other", PlayerKind.Other);

    [Fact]
    public void TheLastToStartWinsAndStaysUntilAnotherPlays()
    {
        Assert.Equal(_other, Report(_other, PlayState.Stop));
        Assert.Equal(_mpd, Report(_mpd, PlayState.Stop));
        Assert.Equal(_other, Report(_other, PlayState.Pause));
        Assert.Equal(_mpd, Report(_mpd, PlayState.Play));
        Assert.Equal(_other, Report(_other, PlayState.Play));
        Assert.Equal(_other, Report(_mpd, PlayState.Play, "Next song"));
        Assert.Equal(_mpd, Report(_other, PlayState.Pause));
        Assert.Equal(_mpd, Report(_mpd, PlayState.Pause));
        Assert.Equal(_mpd, Report(_mpd, PlayState.Stop));

        _players.Remove(_mpd);
        Assert.Equal(_other, _players.Winner.Player);
        _players.Remove(_other);
        Assert.Equal((null, Playback.Silence), _players.Winner);
    }

    [Fact]
    public void ABridgeNeverWinsOverItsOwnMpd()
    {
        Assert.Equal(_mpd, Report(_mpd, PlayState.Play));
        Assert.Equal(_mpd, Report(_bridge, PlayState.Play));
        Assert.Equal(_mpd, Report(_mpd, PlayState.Stop, title: null));
        Assert.Equal(_mpd, Report(_bridge, PlayState.Stop, title: null));
        Assert.Equal(_mpd, Report(_bridge, PlayState.Play, "Next song"));

        _players.Remove(_mpd);
        Assert.Equal(_bridge, _players.Winner.Player);
    }

    [Fact]
    public void ABridgeToAnotherMpdIsAPlayerLikeAny()
    {
        Report(_mpd, PlayState.Stop, title: null);
        Report(_bridge, PlayState.Stop, title: null);

        Assert.Equal(_bridge, Report(_bridge, PlayState.Play));
    }

    private IPlayer? Report(Player player, PlayState state, string? title = "Song")
    {
        _players.Report(player, new Playback(state, new Song(title)));
        return _players.Winner.Player;
    }

    internal sealed record Player(string Name, PlayerKind Kind) : IPlayer
    {
        public Task SendAsync(PlayerAction action, CancellationToken cancel) => throw new NotSupportedException();
    }
}
