namespace Oledd.Feed.Music;

/// <summary>The values that stand for a playback at one moment.</summary>
/// <param name="All">Each is a string, a double, or null if it is absent.</param>
/// <param name="ValidFor">How long it is until the position needs to be set again.</param>
internal sealed record MusicValues(IReadOnlyList<(string Name, object? Value)> All, TimeSpan ValidFor)
{
    // For a player that runs at many times its speed.
    private const double FastestRate = 4;

    public static MusicValues Of(Playback playback, TimeProvider time)
    {
        bool stopped = playback.State == PlayState.Stop;
        Song song = stopped ? new Song() : playback.Song;
        double? position = stopped ? null : playback.PositionNow(time);
        AudioFormat format = stopped ? default : playback.Format;
        (string, object?) state = ("music.state", playback.State.Spelling());
        (string, object?)[] details =
        [
            ("music.title", song.Title),
            ("music.artist", song.Artist),
            ("music.album", song.Album),
            ("music.duration", Whole(song.Duration)),
            ("music.position", Whole(position)),
            ("music.progress", Whole(1000 * position / song.Duration) / 10),
            ("music.volume", Whole(playback.Volume + 0.5)),
            ("music.samplerate", Known(format.SampleRate)),
            ("music.bitdepth", Known(format.BitDepth)),
            ("music.bitrate", Known(format.BitRate)),
        ];

        // In this order a page that depends on the state never shows with its details missing.
        (string, object?)[] all = stopped ? [state, .. details] : [.. details, state];
        return new MusicValues(all, UntilNextSecond(playback, position));
    }

    private static TimeSpan UntilNextSecond(Playback playback, double? position)
    {
        if (!playback.IsPlaying || position is not { } now || now >= playback.Song.Duration)
        {
            return Timeout.InfiniteTimeSpan;
        }

        double seconds = playback.Rate > FastestRate ? 1 / FastestRate : (1 - (now % 1)) / playback.Rate;

        // Timers count whole milliseconds, and one that came early would find the same second.
        return TimeSpan.FromMilliseconds(Math.Ceiling(1000 * seconds));
    }

    private static double? Known(double? number) => number >= 1 ? Math.Round(number.Value) : null;

    private static double? Whole(double? number) => number is null ? null : Math.Floor(number.Value);
}
