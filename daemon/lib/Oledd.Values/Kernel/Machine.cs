using Oledd.Values.Sources;

namespace Oledd.Values.Kernel;

/// <summary>All that a probe can read. Each worker has its own, because the files' buffers are not shared.</summary>
/// <param name="CountFailedUnits">Asks systemd, and may block. It gives null while D-Bus is away.</param>
internal sealed record Machine(KernelFiles Files, IKernel Kernel, TimeProvider Time, Func<Value?> CountFailedUnits)
{
    /// <summary>Gives the present ones, which a reload may change.</summary>
    public Func<ValueSettings> Settings { get; init; } = () => new();
}
