namespace Oledd.Feed.Music.Mpris;

/// <summary>Decides how far to believe the positions that one player reports.</summary>
internal sealed class PositionFilter(TimeProvider time)
{
    // mpDris2 gives whole seconds, up to two seconds late.
    private const double Tolerance = 3;

    private Playback _last = Playback.Silence;
    private double? _lastReported;
    private bool _hasMoved;

    /// <param name="prompted">Whether the player had signalled a change.</param>
    /// <param name="seeked">Whether it had signalled a new position.</param>
    public Playback Filter(Playback report, bool prompted, bool seeked)
    {
        // shairport-sync has a position, which is always zero.
        _hasMoved |= seeked || report.Position > 0;
        double? position = _hasMoved ? report.Position : null;

        // BlueZ's mpris-proxy repeats the last position that the phone sent, however long ago that was.
        bool isSameSong = (report.Song.Title, report.Song.Location) == (_last.Song.Title, _last.Song.Location);
        bool isStale = !seeked && isSameSong && report.Position == _lastReported && _last.State != PlayState.Stop;
        _lastReported = report.Position;

        // A mere check must not make the seconds stutter.
        double? expected = _last.PositionNow(time);
        if (isStale || (!prompted && report.IsPlaying && position - expected is > -Tolerance and < Tolerance))
        {
            position = expected;
        }

        return _last = report with { Position = position };
    }
}
