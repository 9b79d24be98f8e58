using Oledd.Feed.Tests.Music.Support;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Tests.Music;

/// <summary>The real feed between players on a private bus and the real daemon.</summary>
public sealed class MprisTests : IDisposable
{
    private readonly Stage _stage = new();
    private readonly PrivateBus _bus = new(started: false);
    private readonly Mpd _mpd = new();

    public void Dispose()
    {
        _stage.Dispose();
        _bus.Dispose();
        _mpd.Dispose();
    }

    [Theory]
    [InlineData("DBUS_SYSTEM_BUS_ADDRESS")]
    [InlineData("DBUS_SESSION_BUS_ADDRESS")]
    public void ItFollowsMpvAsItComesAndGoes(string variable)
    {
        _stage.StartFeed((variable, _bus.Address));
        _stage.ExpectLog($"Waiting for D-Bus at {_bus.Address}: it is not running");
        _bus.Start();

        using (Mpv(_mpd.Tagged, "--volume=70"))
        {
            _stage.Expect(
                ("state", "play"), ("title", "Blue in Green"), ("artist", "Miles Davis"), ("duration", "600"),
                ("volume", "70"));
            _stage.ExpectPosition(1, 200);
            RealPlayers.Call(_bus, "mpv", "Pause");
            _stage.Expect(("state", "pause"));
            RealPlayers.Call(_bus, "mpv", "Seek", "x", "300000000");
            _stage.ExpectPosition(300, 500);
        }

        _stage.Expect(("state", "stop"), ("title", null), ("volume", null));
    }

    [Theory]
    [InlineData("Nina Simone - Sinnerman", "Sinnerman", "Nina Simone")]
    [InlineData("", "127.0.0.1", null)]
    public void AStationInMpvHasNoProgressAndKeepsItsToken(string text, string title, string? artist)
    {
        using var station = new Station(text);
        _bus.Start();
        _stage.StartFeed(("DBUS_SESSION_BUS_ADDRESS", _bus.Address));
        using ChildProcess mpv = Mpv(station.Url);

        _stage.Expect(("state", "play"), ("title", title), ("artist", artist), ("duration", null), ("progress", null));
    }

    [Fact]
    public void AStationInVlcHasItsSongAndItsName()
    {
        using var station = new Station("Nina Simone - Sinnerman");
        _bus.Start();
        _stage.StartFeed(("DBUS_SESSION_BUS_ADDRESS", _bus.Address));
        using ChildProcess vlc = RealPlayers.Vlc(_bus, _stage.Daemon.Folder, station.Url);

        _stage.Expect(("title", "Sinnerman"), ("artist", "Nina Simone"), ("album", "Jazz FM"), ("duration", null));
    }

    /// <summary>Like BlueZ's mpris-proxy, it repeats the last position, and sends Seeked for a new one.</summary>
    [Fact]
    public async Task APhonesPositionAdvancesAndItsUnknownTimesAreMissing()
    {
        const long Unknown = 0xFFFFFFFF * 1000L;
        _bus.Start();
        _stage.StartFeed(("DBUS_SESSION_BUS_ADDRESS", _bus.Address));
        using var phone = new ScriptedPlayer(_bus);
        phone.Properties["Position"] = Unknown;
        phone.Properties["Metadata"] = ScriptedPlayer.Tags(("xesam:title", "Song"), ("mpris:length", Unknown));
        await phone.JoinAsync("Phone");
        _stage.Expect(("title", "Song"), ("position", null), ("duration", null), ("progress", null));

        phone.Properties["Position"] = 0L;
        phone.Signal();
        _stage.ExpectPosition(3, 200);
        phone.Properties["PlaybackStatus"] = "Paused";
        phone.SignalChange();
        _stage.Expect(("state", "pause"));
        _stage.ExpectPosition(3, 200);

        phone.Signal();
        _stage.Expect(("position", "0"));
    }

    [Fact]
    public void WhicheverPlaysWins()
    {
        _bus.Start();
        _mpd.Start().Mpc("play", "2");
        _stage.StartFeed(("DBUS_SESSION_BUS_ADDRESS", _bus.Address), ("MPD_HOST", _mpd.Socket));
        _stage.Expect(("state", "play"), ("title", "Take 5 (café)"));

        using ChildProcess mpv = Mpv(_mpd.Tagged);
        _stage.Expect(("state", "play"), ("title", "Blue in Green"));
        RealPlayers.Call(_bus, "mpv", "Pause");
        _stage.Expect(("state", "play"), ("title", "Take 5 (café)"));
    }

    [Fact]
    public void APlayerThatHangsIsPassedOverUntilItAnswers()
    {
        _bus.Start();
        using ChildProcess mpv = Mpv(_mpd.Tagged);
        _stage.StartFeed(("DBUS_SESSION_BUS_ADDRESS", _bus.Address));
        _stage.Expect(("state", "play"));

        mpv.Signal(ChildProcess.SigStop);
        _stage.ExpectLog("Passing over the player mpv: it does not answer");
        _stage.Expect(("state", "stop"));
        mpv.Signal(ChildProcess.SigCont);
        _stage.Expect(("state", "play"), ("title", "Blue in Green"));
    }

    [Fact]
    public async Task ItOutlivesTheBusAndStartsNoPlayer()
    {
        string trace = _stage.Daemon.Folder.PathTo("started");
        _bus.AddService("org.mpris.MediaPlayer2.lazy", ["/usr/bin/touch", trace]);
        _bus.Start();
        _stage.StartFeed(("DBUS_SYSTEM_BUS_ADDRESS", _bus.Address));
        foreach (string title in new[] { "Before", "After" })
        {
            using var player = new ScriptedPlayer(_bus);
            player.Properties["Metadata"] = ScriptedPlayer.Tags(("xesam:title", title));
            await player.JoinAsync("other");
            _stage.Expect(("title", title));
            Assert.Equal([MessageFlags.NoAutoStart], player.Calls.Distinct());
            _bus.Stop();
            _stage.Expect(("state", "stop"));
            _bus.Start();
        }

        Assert.False(File.Exists(trace));
    }

    [Fact]
    public async Task APlayerMayBeLateAndWrongInItsTypes()
    {
        _bus.Start();
        _stage.StartFeed(("DBUS_SYSTEM_BUS_ADDRESS", _bus.Address));
        using var player = new ScriptedPlayer(_bus);
        await player.JoinAsync("odd", exported: false);
        _stage.ExpectLog("Passing over the player odd");

        player.Properties["Volume"] = true;
        player.Properties["Metadata"] = ScriptedPlayer.Tags(
            ("xesam:title", VariantValue.Array(new[] { "One" })), ("xesam:artist", "Two"), ("xesam:album", 3),
            ("mpris:length", 90_000_000UL));
        player.Export();
        player.Signal();
        _stage.Expect(
            ("state", "play"), ("title", "One"), ("artist", "Two"), ("album", null), ("duration", "90"),
            ("position", null), ("progress", null), ("volume", null));

        player.Properties["Metadata"] = "nothing";
        player.Signal();
        _stage.Expect(("state", "play"), ("title", null));
    }

    private ChildProcess Mpv(params string[] arguments) => RealPlayers.Mpv(_bus, _stage.Daemon.Folder, arguments);
}
