using Oledd.Devices;

namespace Oledd.Panels.Power;

/// <summary>Keeps a panel to its share of the bus's time, by a rest after each use.</summary>
internal sealed class BusShare(int percent, BusLedger ledger)
{
    // A picture that waits moves on by more than a column, and must then be sent whole, which makes the next one
    // wait too. So a scroll may go ahead of the rest, which is made up afterwards.
    private static readonly TimeSpan LongestAdvance = TimeSpan.FromMilliseconds(200);

    private int _percent = percent;

    public TimeSpan RestEnds { get; private set; } = TimeSpan.MinValue;

    public bool AllowsScroll(TimeSpan now) => now + LongestAdvance >= RestEnds;

    /// <param name="modelled">The least that the transfers take. A USB bridge, for one, takes longer.</param>
    public void Charge(TimeSpan started, TimeSpan ended, TimeSpan modelled)
    {
        if (_percent < 100 && modelled > TimeSpan.Zero)
        {
            RestEnds = ledger.Book(started, Moment.Latest(ended - started, modelled) * 100 / _percent);
        }
    }

    public void Lift() => (_percent, RestEnds) = (100, TimeSpan.MinValue);
}
