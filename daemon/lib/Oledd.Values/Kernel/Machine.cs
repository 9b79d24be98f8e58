namespace Oledd.Values.Kernel;

/// <summary>All that a probe can read. Each worker has its own, because the files' buffers are not shared.</summary>
/// <param name="CountFailedUnits">Asks systemd, and may block.</param>
internal sealed record Machine(KernelFiles Files, IKernel Kernel, TimeProvider Time, Func<Value> CountFailedUnits);
