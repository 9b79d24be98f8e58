namespace Oledd.Panels.Power;

/// <summary>A run of failed attempts: why they fail, and when to try again.</summary>
internal sealed class Outage
{
    private const int FirstDelayMs = 50;

    // The delay stops growing at 1.6 s, so that with the power-up that follows, retries are under 2 s apart.
    private const int MostDoublings = 5;

    private const int GlitchFailures = 2;

    // About half a minute.
    private const int LongOutageFailures = 24;

    private int _failures;

    /// <summary>The cause of the latest failure; null while the panel answers.</summary>
    public string? Cause { get; private set; }

    public TimeSpan NextRetry { get; private set; } = TimeSpan.MinValue;

    public bool MayBeAGlitch => _failures <= GlitchFailures;

    public bool IsLong => _failures >= LongOutageFailures;

    public void Extend(string cause, TimeSpan now)
    {
        Cause = cause;
        NextRetry = now + TimeSpan.FromMilliseconds(FirstDelayMs << Math.Min(_failures, MostDoublings));
        _failures = Math.Min(_failures + 1, LongOutageFailures);
    }

    public void End() => (Cause, NextRetry, _failures) = (null, TimeSpan.MinValue, 0);
}
