using Microsoft.Extensions.Logging.Abstractions;
using Oledd.Client;
using Oledd.Feed.Music;
using Oledd.Feed.Music.Mpris;
using Oledd.Feed.Tests.Music.Support;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Tests.Music;

public class PositionTests
{
    private readonly WatchedTime _time = new();

    [Fact]
    public async Task OnlyThePositionIsSentAndOnlyAsItsSecondTurns()
    {
        using var oledd = new StandInDaemon();
        await using OleddClient client = await OleddClient.ConnectAsync(new() { Socket = oledd.SocketPath });
        using var stop = new CancellationTokenSource();
        var players = new Players();
        var player = new PlayersTests.Player("mpd", PlayerKind.Mpd);
        players.Report(player, Playing(position: 9.75));
        Task running = new MusicPublisher(players, client, _time, NullLogger.Instance).RunAsync(stop.Token);

        Assert.Equal(
            ["title=Song", "duration=100", "position=9", "progress=9.7", "state=play"],
            await oledd.UntilAsync("state=play"));
        Assert.Equal(0.25, await _time.SleepThroughAsync());
        Assert.Equal(["position=10", "progress=10"], await oledd.UntilAsync("progress=10"));
        Assert.Equal(1, await _time.SleepThroughAsync());
        Assert.Equal(["position=11", "progress=11"], await oledd.UntilAsync("progress=11"));

        players.Remove(player);
        Assert.Equal(
            ["state=stop", "title=", "duration=", "position=", "progress="], await oledd.UntilAsync("progress="));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    [Theory]
    [InlineData("Playing", 1.0, 10.0, 15.0, 1000)]
    [InlineData("Playing", 2.0, 10.5, 20.0, 250)]
    [InlineData("Playing", 0.0, 10.0, 15.0, 1000)]
    [InlineData("Playing", double.NaN, 10.0, 15.0, 1000)]
    [InlineData("Playing", 10.0, 10.0, 60.0, 250)]
    [InlineData("Playing", 1.0, 98.0, 100.0, Timeout.Infinite)]
    [InlineData("Playing", 1.0, -1.0, null, Timeout.Infinite)]
    [InlineData("Paused", 1.0, 10.0, 10.0, Timeout.Infinite)]
    [InlineData("Stopped", 1.0, 10.0, null, Timeout.Infinite)]
    [InlineData("Not Available", 1.0, 10.0, null, Timeout.Infinite)]
    public void FiveSecondsAfterAReport(string status, double rate, double reported, double? shown, int sleep)
    {
        var properties = new Dictionary<string, VariantValue>
        {
            ["PlaybackStatus"] = status,
            ["Rate"] = rate,
            ["Position"] = (long)(reported * 1e6),
            ["Metadata"] = ScriptedPlayer.Tags(("mpris:length", 100_000_000L)),
        };
        Playback playback = MprisStatus.Read(properties, _time.GetTimestamp());
        _time.Advance(TimeSpan.FromSeconds(5));

        var values = MusicValues.Of(playback, _time);

        Assert.Equal(shown, values.All.ToDictionary()["music.position"]);
        Assert.Equal(sleep, values.ValidFor.TotalMilliseconds);
    }

    [Theory]
    [InlineData(0, 0, false, null)]
    [InlineData(0, 10, false, 10.0)]
    [InlineData(20, 28, false, 30.0)]
    [InlineData(20, 28, true, 28.0)]
    [InlineData(20, 50, false, 50.0)]
    [InlineData(20, 0, true, 0.0)]
    [InlineData(20, 20, false, 30.0)]
    [InlineData(20, 20, true, 30.0)]
    public void ASecondReportTenSecondsLater(double first, double second, bool prompted, double? believed)
    {
        var filter = new PositionFilter(_time);
        filter.Filter(Playing(first), prompted: true, seeked: false);
        _time.Advance(TimeSpan.FromSeconds(10));

        Assert.Equal(believed, filter.Filter(Playing(second), prompted, seeked: false).PositionNow(_time));
    }

    [Fact]
    public void ARepeatedPositionCountsOnlyAfterASeekOrInANewSong()
    {
        var filter = new PositionFilter(_time);
        Playback Paused() => Playing(0) with { State = PlayState.Pause };

        Assert.Equal(10, TenSecondsAfter(Playing(0), seeked: true));
        Assert.Equal(20, TenSecondsAfter(Playing(0)));
        Assert.Equal(20, TenSecondsAfter(Paused()));
        Assert.Equal(30, TenSecondsAfter(Playing(0)));
        Assert.Equal(10, TenSecondsAfter(Playing(0), seeked: true));
        Assert.Equal(10, TenSecondsAfter(Playing(0) with { Song = new Song("Next") }));

        double? TenSecondsAfter(Playback report, bool seeked = false)
        {
            Playback believed = filter.Filter(report, prompted: true, seeked);
            _time.Advance(TimeSpan.FromSeconds(10));
            return believed.PositionNow(_time);
        }
    }

    private Playback Playing(double position) => new(PlayState.Play, new Song("Song") { Duration = 100 })
    {
        Position = position,
        Reported = _time.GetTimestamp(),
    };
}
