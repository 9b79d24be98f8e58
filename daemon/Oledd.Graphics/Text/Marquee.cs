namespace Oledd.Graphics.Text;

/// <summary>A line that rests at its start, scrolls until it has come round, and rests again.</summary>
internal static class Marquee
{
    public static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    /// <summary>How far the line has moved. That depends on the time alone, so a slow bus skips steps.</summary>
    /// <param name="lap">Pixels from the line's start to the start of its next copy.</param>
    /// <param name="speed">Pixels a second.</param>
    public static (int Offset, TimeSpan UntilNextStep) At(TimeSpan age, int lap, int speed)
    {
        long step = TimeSpan.TicksPerSecond / speed;
        long moving = age.Ticks % (Rest.Ticks + lap * step) - Rest.Ticks;
        long offset = Math.Max(0, moving / step);
        return ((int)offset, TimeSpan.FromTicks((offset + 1) * step - moving));
    }
}
