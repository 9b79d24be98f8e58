namespace Oledd.Feed.Music;

internal enum PlayState
{
    Stop,
    Pause,
    Play,
}

/// <summary>In Hz, bits and kbit/s. Each is null or zero if the player does not know it.</summary>
internal readonly record struct AudioFormat(double? SampleRate, double? BitDepth, double? BitRate);

/// <summary>A player's report.</summary>
internal sealed record Playback(PlayState State, Song Song)
{
    public static readonly Playback Silence = new(PlayState.Stop, new Song());

    /// <summary>Seconds into the song, when it was reported.</summary>
    public double? Position { get; init; }

    /// <summary>The timestamp of the report.</summary>
    public long Reported { get; init; }

    /// <summary>Seconds of the song in a second. It is above zero.</summary>
    public double Rate { get; init; } = 1;

    /// <summary>In percent.</summary>
    public double? Volume { get; init; }

    public AudioFormat Format { get; init; }

    public bool IsPlaying => State == PlayState.Play;

    /// <summary>Players don't report that time passes, so this adds it.</summary>
    public double? PositionNow(TimeProvider time)
    {
        double played = IsPlaying ? time.GetElapsedTime(Reported).TotalSeconds * Rate : 0;
        return Position is { } position ? Math.Clamp(position + played, 0, Song.Duration ?? double.MaxValue) : null;
    }
}
