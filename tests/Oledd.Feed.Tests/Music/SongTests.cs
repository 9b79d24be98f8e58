using Oledd.Feed.Music;
using Oledd.Feed.Music.Mpd;
using Oledd.Feed.Music.Mpris;
using Oledd.Feed.Tests.Music.Support;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Tests.Music;

public class SongTests
{
    [Theory]
    [InlineData("A - B", null, "Radio", "http://host/live", null, "B|A|Radio")]
    [InlineData("A - B", null, null, "http://host/live", null, "B|A|")]
    [InlineData("The news", null, "Radio", "http://host/live", null, "The news|Radio|")]
    [InlineData(" - ", null, "Radio - Jazz", "http://host/live", null, "Radio - Jazz||")]
    [InlineData(null, null, null, "https://me:secret@host:8000/live?token=1", null, "host||")]
    [InlineData(null, null, null, "https://host/shows/Part%202.mp3?token=1", 60.0, "Part 2||")]
    [InlineData("A - B", "C", "Radio", "http://host/live", 0.0, "A - B|C|Radio")]
    [InlineData("Help - Remastered", null, null, "help.flac", 60.0, "Help - Remastered||")]
    [InlineData(null, null, null, "Demos/01 - 100% live.mp3", 60.0, "01 - 100% live||")]
    [InlineData("", " ", null, "file:///music/caf%C3%A9.ogg", null, "café||")]
    [InlineData("café.ogg", null, null, "file:///music/caf%C3%A9.ogg", 60.0, "café||")]
    [InlineData("live?token=a%20b", null, null, "http://host/live?token=a%20b", null, "host||")]
    [InlineData("http://me:secret@host/live", null, null, "http://me:secret@host/live", null, "host||")]
    [InlineData("Radio - One", null, "Radio - One", "http://host/live", null, "Radio - One||")]
    [InlineData(null, null, "jazz", "http://host/jazz", null, "jazz||")]
    [InlineData(null, null, null, "http://proxy/http%3A%2F%2Fme%3Asecret%40host", 60.0, "host||")]
    [InlineData(null, null, null, "http://me:sec/ret@host/live?token=1", null, "host||")]
    [InlineData("http://host/live/me/p@ssw0rd/1.ts", null, null, "http://other/", null, "host||")]
    [InlineData("http://host:8000/live/me/p@ssw0rd/1.ts", null, null, "http://other/", null, "host||")]
    [InlineData("http://me:p@ss?word@host/", null, null, "http://other/", null, "host||")]
    [InlineData("Mr. Blue", null, null, "01 Mr. Blue", 60.0, "Mr. Blue||")]
    [InlineData(null, null, null, null, null, "||")]
    public void MissingTagsAreMadeUpFor(
        string? title, string? artist, string? station, string? location, double? duration, string expected)
    {
        var song = Song.From(title, artist, album: null, station, location, duration);

        Assert.Equal(expected, $"{song.Title}|{song.Artist}|{song.Album}");
    }

    [Theory]
    [InlineData("http://host/a", "http://host/a", 12, false, null)]
    [InlineData("http://host/a", "http://host/a", 11, true, null)]
    [InlineData("http://host/a", "http://host/a", 11, false, 11.0)]
    [InlineData("http://host/a", "http://host/b", 12, true, 12.0)]
    [InlineData("file:///a", "file:///a", 12, false, 12.0)]
    public void ALengthThatKeepsGrowingIsNoDuration(
        string first, string then, double length, bool prompted, double? duration)
    {
        var filter = new LiveStreamFilter();
        filter.Filter(Playing(first, 10), prompted: true);
        filter.Filter(Playing(first, 11), prompted: false);

        Assert.Equal(duration, filter.Filter(Playing(then, length), prompted).Song.Duration);

        static Playback Playing(string url, double length) =>
            new(PlayState.Play, new Song("Song") { Location = url, Duration = length });
    }

    [Theory]
    [InlineData("http://me:secret@host:8000/live", "host")]
    [InlineData("HTTPS://host/live?user=me@home&pass=secret#x", "host")]
    [InlineData("http://host/me/secret/1.ts", "host")]
    [InlineData("smb://me:se@cr/et@nas.local/a.flac", "nas.local")]
    [InlineData("http://me:open sesame@host/live", "host")]
    [InlineData("rtsp://me:secret@[::1]:554/a", "[::1]")]
    [InlineData("Live on http://me:secret@a.fm/ and http://b.fm?key=1 now", "Live on a.fm and b.fm now")]
    [InlineData("me:secret@host:8000", "host:8000")]
    [InlineData("live.mp3?token=secret", "live.mp3")]
    [InlineData("live;jsessionid=secret", "live")]
    [InlineData("Who? Me: Live @ 9:30 Club; AC/DC", "Who? Me: Live @ 9:30 Club; AC/DC")]
    [InlineData("E=MC2 by dj@radio.fm", "E=MC2 by dj@radio.fm")]
    public void OnlyTheHostOfAUrlIsShownInAnyField(string text, string shown)
    {
        var song = Song.From(text, text, text, station: null, "http://elsewhere/", 60);

        Assert.Equal((shown, shown, shown), (song.Title, song.Artist, song.Album));
        Assert.Equal(shown, Song.From(null, null, null, station: text, null, null).Title);
    }

    [Theory]
    [InlineData("Jazz FM", "", "A - B", "B|A|Jazz FM")]
    [InlineData("One", "Radio", "A - B", "B|A|Radio - One")]
    [InlineData("B", "A", "A - B", "B|A|")]
    [InlineData("", "", "A - B", "B|A|")]
    [InlineData("Jazz FM", "", "", "Jazz FM||")]
    [InlineData("SECRET", "", "A - B", "B|A|")]
    public void VlcHasAStationsSongInAFieldOfItsOwn(string title, string artist, string playing, string expected)
    {
        const string url = "http://a/listen/SECRET";
        VariantValue tags = ScriptedPlayer.Tags(
            ("xesam:title", title), ("xesam:artist", artist), ("vlc:nowplaying", playing), ("xesam:url", url));

        Song song = MprisStatus.Read(new() { ["Metadata"] = tags }, 0).Song;

        Assert.Equal(expected, $"{song.Title}|{song.Artist}|{song.Album}");
    }

    [Theory]
    [InlineData("96000:24:2", 96000.0, 24.0)]
    [InlineData("48000:f:2", 48000.0, 32.0)]
    [InlineData("dsd64:2", 2822400.0, 1.0)]
    [InlineData("384000:dsd:2", 3072000.0, 1.0)]
    [InlineData("*:*:*", null, null)]
    [InlineData("", null, null)]
    public void MpdsAudioFormatIsRead(string audio, double? rate, double? bits)
    {
        var status = new Dictionary<string, string> { ["audio"] = audio, ["bitrate"] = "320" };

        Playback playback = MpdStatus.Read(status.ToLookup(pair => pair.Key, pair => pair.Value), null, 0);

        Assert.Equal(new AudioFormat(rate, bits, 320), playback.Format);
    }

    [Theory]
    [InlineData(320_000)]
    [InlineData(320)]
    public void AnMprisPlayersAudioFormatIsRead(int bitRate)
    {
        VariantValue tags = ScriptedPlayer.Tags(
            ("xesam:audioBitrate", bitRate), ("xesam:audioSampleRate", 44100), ("xesam:audioBitsPerSample", 16));

        Assert.Equal(new AudioFormat(44100, 16, 320), MprisStatus.Read(new() { ["Metadata"] = tags }, 0).Format);
    }

    [Fact]
    public void TextIsOneCleanLine() => Assert.Equal("a b [1m \ufffd", TitleOf(" a\r\n\tb\u001b[1m\u2028\ud800\0"));

    [Theory]
    [InlineData(255, "b", "b")]
    [InlineData(255, "bc", "b")]
    [InlineData(255, "🎷", "")]
    [InlineData(255, "e\u0301", "")]
    [InlineData(254, "🎷🎷", "🎷")]
    [InlineData(255, " b", "")]
    public void LongTextIsCutBetweenCharacters(int length, string tail, string kept) =>
        Assert.Equal(new string('a', length) + kept, TitleOf(new string('a', length) + tail));

    private static string? TitleOf(string title) => Song.From(title, null, null, null, null, 60).Title;
}
