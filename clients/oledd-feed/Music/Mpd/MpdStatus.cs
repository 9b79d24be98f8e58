using System.Globalization;

namespace Oledd.Feed.Music.Mpd;

internal static class MpdStatus
{
    /// <summary>As one list, so that the song can't change between the two.</summary>
    public const string Question = "command_list_begin\nstatus\ncurrentsong\ncommand_list_end";

    public static Playback Read(ILookup<string, string> reply, long timestamp)
    {
        PlayState state = Text("state") switch
        {
            "play" => PlayState.Play,
            "pause" => PlayState.Pause,
            _ => PlayState.Stop,
        };

        // Mopidy and old versions of MPD have only the whole seconds of "Time".
        var song = Song.From(
            Text("Title"),
            Names("Artist") ?? Names("AlbumArtist"),
            Text("Album"),
            station: Text("Name"),
            location: Text("file"),
            Number("duration") ?? Number("Time"));
        return new Playback(state, song)
        {
            Position = Number("elapsed"),
            Reported = timestamp,
            Volume = Number("volume"),
        };

        string? Text(string key) => reply[key].FirstOrDefault();

        string? Names(string key) => reply.Contains(key) ? string.Join(", ", reply[key]) : null;

        // Without a mixer, the volume is missing or -1.
        double? Number(string key) =>
            double.TryParse(Text(key), CultureInfo.InvariantCulture, out double number) && number is >= 0 and < 1e9
                ? number
                : null;
    }
}
