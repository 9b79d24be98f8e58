using System.Globalization;
using Reply = System.Linq.ILookup<string, string>;

namespace Oledd.Feed.Music.Mpd;

internal static class MpdStatus
{
    /// <summary>As one list, so that the song can't change between the two.</summary>
    public const string Question = "command_list_begin\nstatus\ncurrentsong\ncommand_list_end";

    public static Playback Read(Reply reply, string? station, long timestamp)
    {
        PlayState state = reply.Text("state") switch
        {
            "play" => PlayState.Play,
            "pause" => PlayState.Pause,
            _ => PlayState.Stop,
        };
        var song = Song.From(
            reply.Text("Title"),
            Names("Artist") ?? Names("AlbumArtist"),
            reply.Text("Album"),
            station,
            location: reply.Text("file"),
            DurationOf(reply));
        (double? sampleRate, double? bitDepth) = SamplesOf(reply.Text("audio"));
        return new Playback(state, song)
        {
            Position = reply.Number("elapsed"),
            Reported = timestamp,
            Volume = reply.Number("volume"),
            Format = new AudioFormat(sampleRate, bitDepth, reply.Number("bitrate")),
        };

        string? Names(string key) => reply.Contains(key) ? string.Join(", ", reply[key]) : null;
    }

    public static bool IsStation(Reply song) =>
        song.Text("file")?.Contains("://", StringComparison.Ordinal) == true && DurationOf(song) is null or 0;

    public static string? Text(this Reply reply, string key) => reply[key].FirstOrDefault();

    public static double? Number(this Reply reply, string key) => Parse(reply.Text(key));

    // Mopidy and old versions of MPD have only the whole seconds of "Time".
    private static double? DurationOf(Reply song) => song.Number("duration") ?? song.Number("Time");

    private static (double? Rate, double? Bits) SamplesOf(string? audio) => audio?.Split(':') switch
    {
        // DSD has one bit. Its rate comes as a multiple of the CD's, as in "dsd64:2", or else in bytes.
        [['d', 's', 'd', .. string multiple], _] => (44100 * Parse(multiple), 1),
        [string bytes, "dsd", _] => (8 * Parse(bytes), 1),
        [string rate, "f", _] => (Parse(rate), 32),
        [string rate, string bits, _] => (Parse(rate), Parse(bits)),
        _ => (null, null),
    };

    // Without a mixer, the volume is missing or -1.
    private static double? Parse(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) && number is >= 0 and < 1e9
            ? number
            : null;
}
