namespace Oledd.Daemon.Operations;

/// <summary>
/// Forces a collection when a flood of large requests has left much garbage. The collector alone lets such a flood
/// take the daemon to 101 MiB, against 43 with this, and under a hard limit it runs out of memory. Thread-safe.
/// </summary>
internal sealed class HeapTrimmer
{
    private const long CheckEvery = 1 << 20;
    private const long MostGrowth = 6 << 20;

    private long _nextCheck = CheckEvery;
    private long _smallestHeap;

    /// <summary>Collects all garbage, and gives its pages back to the kernel.</summary>
    public static void Trim() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    /// <summary>In normal running this reads a counter and nothing more.</summary>
    public void TrimIfBloated()
    {
        long allocated = GC.GetTotalAllocatedBytes();
        long due = Interlocked.Read(ref _nextCheck);
        if (allocated < due || Interlocked.CompareExchange(ref _nextCheck, long.MaxValue, due) != due)
        {
            return;
        }

        long heap = GC.GetTotalMemory(forceFullCollection: false);
        _smallestHeap = Math.Min(_smallestHeap, heap);
        if (heap > _smallestHeap + MostGrowth)
        {
            Trim();
            _smallestHeap = GC.GetTotalMemory(forceFullCollection: false);
        }

        Interlocked.Exchange(ref _nextCheck, allocated + CheckEvery);
    }
}
