using System.Globalization;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Music.Mpris;

/// <summary>Reads a player's properties. Many send other types than MPRIS says, so any that fits is taken.</summary>
internal static class MprisStatus
{
    private const double Microseconds = 1e6;

    // Bluetooth gives 0xFFFFFFFF ms for an unknown time, and some players the largest length that there is.
    private const double LongestSong = uint.MaxValue / 1000;

    // A bit rate should be in bit/s, but one below this can only be in kbit/s.
    private const double LeastBitRate = 8000;

    public static Playback Read(Dictionary<string, VariantValue> properties, long timestamp)
    {
        PlayState state = Text(Find(properties, "PlaybackStatus"))?.ToLowerInvariant() switch
        {
            "playing" => PlayState.Play,
            "paused" => PlayState.Pause,
            _ => PlayState.Stop,
        };
        Dictionary<string, VariantValue> tags = Entries(Find(properties, "Metadata"));
        double? bitRate = Number(Find(tags, "xesam:audioBitrate"));
        return new Playback(state, SongOf(tags))
        {
            Position = Seconds(Find(properties, "Position")),
            Reported = timestamp,
            Rate = Number(Find(properties, "Rate")) is >= 0.01 and <= 100 and double rate ? rate : 1,
            Volume = Number(Find(properties, "Volume")) is { } volume ? 100 * Math.Clamp(volume, 0, 1) : null,
            Format = new AudioFormat(
                Number(Find(tags, "xesam:audioSampleRate")),
                Number(Find(tags, "xesam:audioBitsPerSample")),
                bitRate >= LeastBitRate ? bitRate / 1000 : bitRate),
        };
    }

    private static Song SongOf(Dictionary<string, VariantValue> tags)
    {
        string? title = Text(Find(tags, "xesam:title"));
        string? artist = Text(Find(tags, "xesam:artist")) ?? Text(Find(tags, "xesam:albumArtist"));
        string? location = Text(Find(tags, "xesam:url"));
        string? station = null;

        // VLC gives a station's name as the title. It splits a playlist's name with a dash into artist and title.
        string? both = artist is null || title is null ? title : $"{artist} - {title}";
        if (Text(Find(tags, "vlc:nowplaying")) is { } playing && playing != both)
        {
            (title, artist, station) = (playing, null, Song.IsMadeOf(location, both) ? null : both);
        }

        return Song.From(
            title,
            artist,
            Text(Find(tags, "xesam:album")),
            station,
            location,
            Seconds(Find(tags, "mpris:length")));
    }

    private static VariantValue Find(Dictionary<string, VariantValue> entries, string key) =>
        Unwrap(entries.GetValueOrDefault(key));

    private static VariantValue Unwrap(VariantValue value) =>
        value.Type == VariantValueType.Variant ? Unwrap(value.GetVariantValue()) : value;

    private static Dictionary<string, VariantValue> Entries(VariantValue value)
    {
        Dictionary<string, VariantValue> entries = [];
        for (int index = 0; value.Type == VariantValueType.Dictionary && index < value.Count; index++)
        {
            (VariantValue key, VariantValue entry) = value.GetDictionaryEntry(index);
            entries[Text(key) ?? ""] = entry;
        }

        return entries;
    }

    private static string? Text(VariantValue value) => value.Type switch
    {
        VariantValueType.String => value.GetString() is { Length: > 0 } text ? text : null,
        VariantValueType.Array => Join(Enumerable.Range(0, value.Count).Select(index => Unwrap(value.GetItem(index)))),
        _ => null,
    };

    private static string? Join(IEnumerable<VariantValue> names) =>
        string.Join(", ", names.Select(Text).OfType<string>()) is { Length: > 0 } all ? all : null;

    private static double? Seconds(VariantValue value) =>
        Number(value) / Microseconds is >= 0 and < LongestSong and double seconds ? seconds : null;

    private static double? Number(VariantValue value)
    {
        double number = value.Type switch
        {
            VariantValueType.Double => value.GetDouble(),
            VariantValueType.Int64 => value.GetInt64(),
            VariantValueType.UInt64 => value.GetUInt64(),
            VariantValueType.Int32 => value.GetInt32(),
            VariantValueType.UInt32 => value.GetUInt32(),
            _ => double.TryParse(Text(value), CultureInfo.InvariantCulture, out double parsed) ? parsed : double.NaN,
        };
        return double.IsFinite(number) ? number : null;
    }
}
