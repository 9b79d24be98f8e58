namespace Oledd.Feed.Music.Mpris;

/// <summary>Decides how far to believe the positions that one player reports.</summary>
internal sealed class PositionFilter(TimeProvider time)
{
    // mpDris2 gives whole seconds, up to two seconds late.
    private const double Tolerance = 3;

    private Playback _last = Playback.Silence;
    private bool _hasMoved;

    /// <param name="prompted">Whether the player had signalled a change.</param>
    public Playback Filter(Playback report, bool prompted)
    {
        // shairport-sync has a position, which is always zero.
        _hasMoved |= report.Position > 0;
        double? position = _hasMoved ? report.Position : null;

        // A mere check must not make the seconds stutter.
        double? expected = _last.PositionNow(time);
        if (!prompted && report.IsPlaying && position - expected is > -Tolerance and < Tolerance)
        {
            position = expected;
        }

        return _last = report with { Position = position };
    }
}
