namespace Oledd.Feed.Music.Mpris;

/// <summary>Knows a station by its growing length, since mpv gives as that what it has received so far.</summary>
internal sealed class LiveStreamFilter
{
    private Song _last = new();
    private bool _isLive;

    /// <param name="prompted">Whether the player had signalled a change.</param>
    public Playback Filter(Playback report, bool prompted)
    {
        Song song = report.Song;
        if (!song.IsRemote || song.Location != _last.Location)
        {
            _isLive = false;
        }
        else if (song.Duration > _last.Duration)
        {
            _isLive = true;
        }
        else if (!prompted && report.IsPlaying)
        {
            // Seconds have passed, so the length was only corrected.
            _isLive = false;
        }

        _last = song;
        return _isLive ? report with { Song = song.AsLive() } : report;
    }
}
