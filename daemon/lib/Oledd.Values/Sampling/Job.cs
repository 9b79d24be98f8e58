namespace Oledd.Values.Sampling;

/// <summary>The state of a probe that has been asked for. It is guarded by the <see cref="Sampler"/>'s lock.</summary>
/// <param name="place">What the log calls it, if it has a bug.</param>
internal sealed class Job(Probe probe, string place)
{
    public Probe Probe => probe;

    public string Place => place;

    /// <summary>Null until it has been read.</summary>
    public object? Latest { get; set; }

    /// <summary>Null while nobody uses it.</summary>
    public Worker? Worker { get; set; }

    public IDisposable? Watching { get; set; }

    /// <summary>When it is to be read next, if it is in use.</summary>
    public TimeSpan Due { get; set; }

    /// <summary>When it is to be read early, because a change was reported.</summary>
    public TimeSpan? ChangeDue { get; set; }

    /// <summary>The moment when the latest reading is out of date.</summary>
    public TimeSpan Expires { get; set; } = TimeSpan.MinValue;

    /// <summary>Until this moment a reading that was asked for after a pause is worth waiting for.</summary>
    public TimeSpan PendingUntil { get; set; } = TimeSpan.MinValue;

    public bool NeedsBaseline { get; set; } = probe.NeedsBaseline;

    /// <summary>Whether it was asked for since its last reading began.</summary>
    public bool IsWanted { get; set; }

    /// <summary>Whether someone was given an outdated reading, and must be told of the next.</summary>
    public bool IsAwaited { get; set; }

    /// <summary>Whether its latest reading ended in an unexpected exception.</summary>
    public bool HasFailed { get; set; }

    public void Retire()
    {
        using IDisposable? watching = Watching;
        (Worker, ChangeDue, Watching) = (null, null, null);
    }
}
