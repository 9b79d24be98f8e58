namespace Oledd.Daemon.Operations;

/// <summary>
/// Keeps what a flood of large requests leaves behind from piling up. The collector alone lets the heap grow to
/// several times what is live, and with a hard limit it runs out of memory while holding free regions.
/// </summary>
internal static class Garbage
{
    private const long LookEvery = 1 << 20;
    private const long MostGrowth = 6 << 20;

    private static readonly Lock Gate = new();
    private static long _nextLook = LookEvery;
    private static long _smallestHeap;

    /// <summary>Nearly free, and collects nothing, in normal running.</summary>
    public static void SweepIfPilingUp()
    {
        long allocated = GC.GetTotalAllocatedBytes();
        lock (Gate)
        {
            if (allocated < _nextLook)
            {
                return;
            }

            _nextLook = allocated + LookEvery;
            long heap = GC.GetTotalMemory(forceFullCollection: false);
            _smallestHeap = Math.Min(_smallestHeap, heap);
            if (heap > _smallestHeap + MostGrowth)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                _smallestHeap = GC.GetTotalMemory(forceFullCollection: false);
            }
        }
    }
}
