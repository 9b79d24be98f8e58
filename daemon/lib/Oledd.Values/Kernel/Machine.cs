namespace Oledd.Values.Kernel;

/// <summary>All that a probe can read. Each worker has its own, because the files' buffers are not shared.</summary>
/// <param name="CountFailedUnits">Asks systemd, and may block. It gives null while D-Bus is away.</param>
internal sealed record Machine(KernelFiles Files, IKernel Kernel, TimeProvider Time, Func<Value?> CountFailedUnits);
