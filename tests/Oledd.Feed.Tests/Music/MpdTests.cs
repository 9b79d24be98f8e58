using System.Net.Sockets;
using System.Text;
using Oledd.Client;
using Oledd.Feed.Tests.Music.Support;

namespace Oledd.Feed.Tests.Music;

/// <summary>The real feed between a real mpd and the real daemon.</summary>
public sealed class MpdTests : IDisposable
{
    private readonly Stage _stage = new();

    public void Dispose() => _stage.Dispose();

    [Fact]
    public void ItFollowsWhatIsPlayed()
    {
        using Mpd mpd = new Mpd().Start();
        _stage.StartFeed(("MPD_HOST", mpd.Socket));
        _stage.Expect(("state", "stop"), ("title", null));

        mpd.Mpc("play");
        _stage.Expect(
            ("state", "play"), ("title", "Blue in Green"), ("artist", "Miles Davis"), ("album", "Kind of Blue"),
            ("duration", "600"), ("samplerate", "8000"));
        mpd.Mpc("volume", "40");
        _stage.Expect(("volume", "40"));
        _stage.ExpectPosition(2, 200);

        mpd.Mpc("pause");
        mpd.Mpc("seek", "5:00");
        _stage.Expect(("state", "pause"), ("position", "300"), ("progress", "50"));
        mpd.Mpc("next");
        _stage.Expect(("title", "Take 5 (café)"), ("artist", null), ("album", null));
        mpd.Mpc("stop");
        _stage.Expect(("state", "stop"), ("title", null), ("position", null), ("duration", null), ("progress", null));
        _stage.Expect(("samplerate", null), ("bitdepth", null), ("bitrate", null));

        _stage.Feed.Signal(ChildProcess.SigTerm);
        Assert.Equal(0, _stage.Feed.WaitForExit());
        _stage.Expect(values => values.Count == 0);
    }

    [Fact]
    public void ItStartsBeforeBothAndOutlivesBoth()
    {
        using var mpd = new Mpd();
        _stage.Daemon.Stop();
        _stage.StartFeed(("MPD_HOST", mpd.Socket));
        Eventually.True(() => _stage.Feed.Output.Contains("oledd is not running", StringComparison.Ordinal));
        _stage.Daemon.Start();
        _stage.ExpectLog($"Waiting for MPD at {mpd.Socket}: it is not running");
        mpd.Start().Mpc("play");
        mpd.Mpc("pause");
        _stage.Expect(("state", "pause"), ("title", "Blue in Green"));

        _stage.Daemon.Stop(ChildProcess.SigKill);
        _stage.Daemon.Start();
        _stage.Expect(("state", "pause"), ("title", "Blue in Green"));

        _stage.Daemon.Stop();
        mpd.Mpc("next");
        _stage.Daemon.Start();
        _stage.Expect(("title", "Take 5 (café)"), ("artist", null));

        mpd.Kill();
        _stage.Expect(("state", "stop"), ("title", null), ("volume", null));
        mpd.Start().Mpc("play");
        _stage.Expect(("state", "play"), ("title", "Blue in Green"));

        _stage.Feed.Signal(ChildProcess.SigKill);
        _stage.Expect(values => values.Count == 0);
    }

    [Fact]
    public void APasswordGoesWithAnAbstractSocketAndStaysOutOfTheLog()
    {
        const string Password = "open \"se\\same\"";
        string name = $"@{_stage.Daemon.Folder.Root}";
        using Mpd mpd = new Mpd(name, Password).Start();
        mpd.Mpc("play");

        _stage.StartFeed(("MPD_HOST", name));
        _stage.ExpectLog("you don't have permission");
        _stage.StartFeed(("MPD_HOST", $"guess@{name}"));
        _stage.ExpectLog($"warning: Waiting for MPD at {name}: incorrect password");
        Assert.DoesNotContain("guess", _stage.Feed.Output, StringComparison.Ordinal);
        _stage.StartFeed(("MPD_HOST", $"{Password}@{name}"));
        _stage.Expect(("title", "Blue in Green"));
    }

    [Fact]
    public void OverTcpTheKernelWatchesForAHostThatVanishes()
    {
        int port;
        using (TcpListener spare = Mpd.Listen())
        {
            port = Mpd.PortOf(spare);
        }

        using Mpd mpd = new Mpd($"127.0.0.1:{port}").Start();
        mpd.Mpc("play");
        _stage.StartFeed(("MPD_HOST", "127.0.0.1"), ("MPD_PORT", $"{port}"));

        _stage.Expect(("title", "Blue in Green"));
        Eventually.True(() => ChildProcess.Run("ss", "--tcp", "--options", $"dport = :{port}").Output
            .Contains("timer:(keepalive", StringComparison.Ordinal));
    }

    [Fact]
    public void ARadioStreamGivesArtistTitleAndStation()
    {
        using var station = new Station("Nina Simone - Sinnerman - Live");
        using Mpd mpd = new Mpd().Start();
        _stage.StartFeed(("MPD_HOST", mpd.Socket));
        mpd.Mpc("add", station.Url);
        mpd.Mpc("play", "3");

        _stage.Expect(
            ("state", "play"), ("artist", "Nina Simone"), ("title", "Sinnerman - Live"), ("album", "Jazz FM"),
            ("duration", null), ("progress", null));
        _stage.ExpectPosition(1, 200);
    }

    [Theory]
    [InlineData("radio.m3u", "#EXTM3U\n#EXTINF:-1,Radio - One\nURL\n")]
    [InlineData("radio.pls", "[playlist]\nNumberOfEntries=1\nFile1=URL\nTitle1=Radio - One\nLength1=-1\n")]
    public void AStationKeepsTheNameThatItsPlaylistGave(string file, string playlist)
    {
        using var station = new Station("Nina Simone - Sinnerman", name: null);
        using var other = new Station("Miles Davis - So What", name: null);
        using Mpd mpd = new Mpd().Start();
        _stage.StartFeed(("MPD_HOST", mpd.Socket));
        _stage.ExpectLog("Following MPD");
        mpd.Mpc("load", _stage.Daemon.Folder.Write(file, playlist.Replace("URL", station.Url)));
        mpd.Mpc("add", other.Url);

        // Once this shows, the feed has seen the queue.
        mpd.Mpc("play", "1");
        _stage.Expect(("title", "Blue in Green"));
        for (int visit = 0; visit < 2; visit++)
        {
            mpd.Mpc("play", "3");
            _stage.Expect(("title", "Sinnerman"), ("artist", "Nina Simone"), ("album", "Radio - One"));
            mpd.Mpc("next");
            _stage.Expect(("title", "So What"), ("album", null));
        }
    }

    [Theory]
    [InlineData(true, "Radio One")]
    [InlineData(false, null)]
    public void AFeedThatStartsLateFindsTheNameOnlyInAStoredPlaylist(bool stored, string? name)
    {
        using var station = new Station("The news", name: null);
        using Mpd mpd = new Mpd().Start();
        mpd.Store("other.m3u", "tagged.wav\n");
        string path = mpd.Store("my \"radio\".m3u", $"#EXTM3U\ntagged.wav\n#EXTINF:-1,Radio One\n{station.Url}\n");
        mpd.Mpc("load", "my \"radio\"");
        mpd.Mpc("play", "4");
        Eventually.True(() => mpd.Mpc("current", "--format=%name%:%title%") == ":The news");
        if (!stored)
        {
            File.Delete(path);
        }

        _stage.StartFeed(("MPD_HOST", mpd.Socket));

        _stage.Expect(("title", "The news"), ("artist", name), ("album", null));
    }

    [Fact]
    public void TheBitRateComesThoughMpdNeverSignalsIt()
    {
        using Mpd mpd = new Mpd().Start();
        string song = _stage.Daemon.Folder.PathTo("song.mp3");
        byte[] frame = [0xff, 0xfb, 0x90, 0x00, .. new byte[413]];
        File.WriteAllBytes(song, [.. Enumerable.Repeat(frame, 10_000).SelectMany(bytes => bytes)]);
        _stage.StartFeed(("MPD_HOST", mpd.Socket));
        _stage.ExpectLog("Following MPD");
        mpd.Mpc("add", $"file://{song}");
        mpd.Mpc("play", "3");

        _stage.Expect(("samplerate", "44100"), ("bitrate", "128"));
        _stage.Expect(values => values.ContainsKey("bitdepth"));
    }

    [Theory]
    [InlineData("SSH-2.0-OpenSSH\r\n", "600", "what answers is not MPD")]
    [InlineData("OK MPD 0.23.5\nACK [5@0] {} no http://me:secret@nas/a?key=1 here\n", "600", ": no nas here")]
    [InlineData("OK MPD 0.23.5\n", "1", "it does not answer")]
    public async Task APeerThatIsNoWorkingMpdIsNamed(string greeting, string timeout, string cause)
    {
        using TcpListener server = Mpd.Listen();
        _stage.StartFeed(("MPD_HOST", "127.0.0.1"), ("MPD_PORT", $"{Mpd.PortOf(server)}"), ("MPD_TIMEOUT", timeout));
        using TcpClient peer = await server.AcceptTcpClientAsync().WaitAsync(Eventually.Patience);
        await peer.GetStream().WriteAsync(Encoding.ASCII.GetBytes(greeting));

        _stage.ExpectLog(cause);
        _stage.Expect(("state", "stop"));
    }

    [Fact]
    public async Task AHugeTagWithBrokenTextIsCutAndShown()
    {
        using TcpListener server = Mpd.Listen();
        _stage.StartFeed(("MPD_HOST", "127.0.0.1"), ("MPD_PORT", $"{Mpd.PortOf(server)}"));
        using TcpClient peer = await server.AcceptTcpClientAsync().WaitAsync(Eventually.Patience);
        string reply =
            $"OK MPD 0.23.5\nstate: pause\nTitle: {new string('a', 100_000)}\nArtist: Bj\u00f6rk\u001b!\nOK\n";
        await peer.GetStream().WriteAsync(Encoding.Latin1.GetBytes(reply));

        _stage.Expect(("state", "pause"), ("title", new string('a', 256)), ("artist", "Bj\ufffdrk !"));
    }

    [Fact]
    public async Task AValueThatSomebodyRemovedIsNoObstacle()
    {
        using Mpd mpd = new Mpd().Start();
        mpd.Mpc("play");
        _stage.StartFeed(("MPD_HOST", mpd.Socket));
        _stage.Expect(("artist", "Miles Davis"));
        await using OleddClient client = await OleddClient.ConnectAsync(new() { Socket = _stage.Daemon.SocketPath });
        await client.RemoveValueAsync("music.artist");

        mpd.Mpc("next");
        _stage.Expect(("title", "Take 5 (café)"));
        mpd.Mpc("prev");
        _stage.Expect(("artist", "Miles Davis"));
        Assert.DoesNotContain("warning", _stage.Feed.Output, StringComparison.Ordinal);
    }
}
