using Oledd.Values.Kernel;

namespace Oledd.Values.Sampling;

/// <summary>The state of a probe that has been asked for. It is guarded by the <see cref="Sampler"/>'s lock.</summary>
internal abstract class Job(Probe probe, string sourceName)
{
    public Probe Probe => probe;

    public string SourceName => sourceName;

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

    /// <summary>Takes a reading, outside the lock.</summary>
    public abstract void Read(Machine machine);

    /// <summary>Makes that reading the latest, inside the lock.</summary>
    public abstract void Publish();
}

internal sealed class Job<T>(Probe<T> probe, string sourceName) : Job(probe, sourceName)
{
    private readonly Func<Machine, T?, T> _read = probe.Read;
    private T? _next;

    /// <summary>The default until it has been read.</summary>
    public T? Latest { get; private set; }

    public override void Read(Machine machine) => _next = _read(machine, _next);

    public override void Publish() => Latest = _next;
}
