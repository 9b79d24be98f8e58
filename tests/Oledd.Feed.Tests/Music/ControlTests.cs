using System.Globalization;
using Oledd.Feed.Tests.Music.Support;

namespace Oledd.Feed.Tests.Music;

/// <summary>The real feed and real players, with a stand-in for the daemon that sees each change.</summary>
public sealed class ControlTests : IDisposable
{
    private readonly StandInDaemon _oledd = new();
    private readonly PrivateBus _bus = new();
    private readonly Mpd _mpd = new Mpd().Start();

    public void Dispose()
    {
        _oledd.Dispose();
        _bus.Dispose();
        _mpd.Dispose();
    }

    [Theory]
    [InlineData("mpd")]
    [InlineData("session")]
    public async Task ButtonsReachThePlayer(string source)
    {
        using ChildProcess bridge = RealPlayers.MpDris2(_bus, _mpd, _oledd.Folder);
        _mpd.Mpc("play");
        using ChildProcess feed = StartFeed("--from", source, "--button", "front:hold=next");
        await _oledd.UntilAsync("state=play");

        (string Button, string Gesture, string Result)[] steps =
        [
            ("music-toggle", "tapped", "state=pause"),
            ("music-toggle", "tapped", "state=play"),
            ("music-pause", "tapped", "state=pause"),
            ("music-play", "tapped", "state=play"),
            ("music-next", "tapped", "title=Take 5 (café)"),
            ("music-previous", "tapped", "title=Blue in Green"),
            ("front", "held", "title=Take 5 (café)"),
        ];
        foreach ((string button, string gesture, string result) in steps)
        {
            await _oledd.PressAsync(button, gesture);
            await _oledd.UntilAsync(result);
        }
    }

    [Fact]
    public async Task MpDris2BesideItsMpdAddsNoChanges()
    {
        _mpd.Mpc("play");
        using ChildProcess feed = StartFeed();
        await _oledd.UntilAsync("state=play");
        using ChildProcess bridge = RealPlayers.MpDris2(_bus, _mpd, _oledd.Folder);
        Eventually.True(() => ChildProcess.Run("busctl", $"--address={_bus.Address}", "list").Output
            .Contains("MediaPlayer2.mpd", StringComparison.Ordinal));

        // The feed has these seconds to hear the bridge out.
        _mpd.Mpc("seek", "5:00");
        List<string> seen = await _oledd.UntilAsync(change =>
            change.Split('=') is ["position", string at] && int.Parse(at, CultureInfo.InvariantCulture) > 302);

        (string Command, string Result)[] steps =
        [
            ("pause", "state=pause"), ("play", "state=play"), ("next", "title=Take 5 (café)"), ("stop", "state=stop"),
            ("play", "state=play"),
        ];
        foreach ((string command, string result) in steps)
        {
            _mpd.Mpc(command);
            seen.AddRange(await _oledd.UntilAsync(result));
        }

        Assert.Equal(
            [
                "state=pause", "state=play", "title=Take 5 (café)", "state=stop", "title=", "title=Take 5 (café)",
                "state=play",
            ],
            seen.Where(change => change.Split('=')[0] is "state" or "title"));
    }

    [Fact]
    public async Task ARefusedButtonIsLogged()
    {
        using ChildProcess feed = StartFeed("--from", "mpd");
        Eventually.True(() => feed.Output.Contains("Following MPD", StringComparison.Ordinal));

        await _oledd.PressAsync("music-next");

        string warning = $"Next failed on MPD at {_mpd.Socket}: Not playing";
        Eventually.True(() => feed.Output.EndsWith(warning, StringComparison.Ordinal));
        await _oledd.PressAsync("music-toggle");
        await _oledd.UntilAsync("state=play");
    }

    private ChildProcess StartFeed(params string[] arguments) => new(
        [FeedProcess.Program, "music", .. arguments],
        Stage.EnvironmentIn(_oledd.Folder, ("MPD_HOST", _mpd.Socket), ("DBUS_SESSION_BUS_ADDRESS", _bus.Address)));
}
