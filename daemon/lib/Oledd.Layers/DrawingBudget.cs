using Oledd.Base.Native;

namespace Oledd.Layers;

/// <summary>One user's share of drawing time: a quarter on average, with room for a burst.</summary>
public sealed class DrawingBudget
{
    /// <summary>The longest that one user's drawing may hold up a frame.</summary>
    public static readonly TimeSpan PerFrame = TimeSpan.FromMilliseconds(10);

    /// <summary>The same for all layer files together. Stock pages should appear at once on a slow board too.</summary>
    public static readonly TimeSpan PerFrameForFiles = 2 * PerFrame;

    /// <summary>
    /// The <see cref="Graphics.Text.Effort"/> of some sentences and a dozen new emoji. A notification that takes no
    /// more is drawn in the next frame, however busy the machine is.
    /// </summary>
    public const int OrdinaryNotification = 60_000;

    // Each second of drawing takes this many seconds to pay off.
    private const int Price = 4;

    private static readonly TimeSpan Credit = TimeSpan.FromSeconds(1);

    /// <summary>When all drawing so far is paid off.</summary>
    public TimeSpan PaidAt { get; private set; } = TimeSpan.MinValue + Credit;

    /// <summary>No drawing may start before this.</summary>
    public TimeSpan ResumesAt => PaidAt - Credit;

    /// <summary>A user who ran out of credit counts as throttled until the debt is paid.</summary>
    public TimeSpan ThrottledUntil { get; private set; } = TimeSpan.MinValue;

    /// <summary>
    /// The calling thread's processor time, so that a busy machine costs a user nothing. Tests use virtual time.
    /// </summary>
    public static TimeSpan ReadMeter(TimeProvider time) =>
        time is SystemTime ? Posix.ThreadTime : time.Now();

    public void Charge(TimeSpan cost, TimeSpan now)
    {
        PaidAt = Moment.Latest(PaidAt, now - cost) + cost * Price;
        ThrottledUntil = ResumesAt > now ? PaidAt : ThrottledUntil;
    }
}
