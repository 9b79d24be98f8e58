using Oledd.Graphics;

namespace Oledd.Layers;

/// <summary>One user's share of drawing time: a quarter on average, with room for a burst.</summary>
internal sealed class DrawingBudget
{
    /// <summary>The longest that one user's drawing may hold up a frame.</summary>
    public static readonly TimeSpan PerFrame = TimeSpan.FromMilliseconds(10);

    // Each second of drawing takes this many seconds to pay off.
    private const int Price = 4;

    private static readonly TimeSpan Credit = TimeSpan.FromSeconds(1);

    /// <summary>When all drawing so far is paid off.</summary>
    public TimeSpan PaidAt { get; private set; } = TimeSpan.MinValue + Credit;

    /// <summary>No drawing may start before this.</summary>
    public TimeSpan NextTurn => PaidAt - Credit;

    /// <summary>A user who ran out of credit counts as throttled until the debt is paid.</summary>
    public TimeSpan ThrottledUntil { get; private set; } = TimeSpan.MinValue;

    public void Charge(TimeSpan started, TimeSpan ended)
    {
        PaidAt = Moment.Latest(PaidAt, started) + (ended - started) * Price;
        ThrottledUntil = NextTurn > ended ? PaidAt : ThrottledUntil;
    }
}
