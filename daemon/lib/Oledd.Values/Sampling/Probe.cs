using Oledd.Values.Kernel;

namespace Oledd.Values.Sampling;

/// <summary>
/// Declares something that is read in one go, such as /proc/meminfo or one sensor. It has no state, and is read only
/// while a <see cref="Query"/> keeps asking for it.
/// </summary>
/// <param name="period">Readings are taken at its multiples on the clock, so round periods share wake-ups.</param>
internal abstract class Probe(TimeSpan period)
{
    public TimeSpan Period => period;

    /// <summary>Set if reading can wait for a device or a network. Those of one worker share its thread.</summary>
    public string? Worker { get; init; }

    /// <summary>Whether it compares two readings, so that the very first is of no use.</summary>
    public bool NeedsBaseline { get; init; }

    /// <summary>Set if changes are announced, so that they need not wait for the period to end.</summary>
    public ChangeWatch? Watch { get; init; }

    public abstract object? Read(Machine machine, object? before);
}

/// <param name="read">Also gets the reading before. A reading must never change afterwards.</param>
internal sealed class Probe<T>(TimeSpan period, Func<Machine, T?, T> read) : Probe(period)
{
    public Probe(TimeSpan period, Func<Machine, T> read)
        : this(period, (machine, _) => read(machine))
    {
    }

    public override object? Read(Machine machine, object? before) => read(machine, before is T last ? last : default);
}

/// <summary>Declares a probe for each of the machine's disks, sensors or the like.</summary>
internal delegate Probe<T> ProbeSet<TKey, T>(TKey key);

/// <summary>Starts reporting changes, on any thread, until the result is disposed.</summary>
/// <param name="failed">Takes the unexpected exceptions of that thread. If it is null, they are thrown.</param>
internal delegate IDisposable? ChangeWatch(Machine machine, Action changed, Action<Exception>? failed);
