using Oledd.Feed.Music;
using Oledd.Feed.Music.Mpris;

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
