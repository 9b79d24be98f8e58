namespace Oledd.Daemon.Care;

/// <summary>Eases the brightness from one level to the next.</summary>
internal sealed class Fade
{
    private static readonly TimeSpan Length = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan StepLength = TimeSpan.FromMilliseconds(25);

    private double _from;
    private double _target;
    private TimeSpan _started;

    public double Level { get; private set; }

    /// <summary>When the next step is due.</summary>
    public TimeSpan Due { get; private set; } = Moment.Never;

    /// <param name="visible">A dark panel goes straight to the target, so that it wakes at the right level.</param>
    public void Follow(double target, bool visible, TimeSpan now)
    {
        if (target != _target)
        {
            (_from, _target, _started) = (Level, target, now);
        }

        double progress = (now - _started) / Length;
        bool arrived = !visible || progress >= 1 || Level == target;
        Level = arrived ? target : double.Lerp(_from, target, progress);
        Due = arrived ? Moment.Never : now + StepLength;
    }
}
