using System.Runtime.CompilerServices;
using Oledd.Daemon.Operations;

namespace Oledd.Daemon.Tests.Operations;

public class HeapTrimmerTests
{
    [Fact]
    public void Old_garbage_is_collected_once_the_heap_has_grown()
    {
        WeakReference garbage = OldGarbage(16 << 20);

        new HeapTrimmer().TrimIfBloated();

        Assert.False(garbage.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference OldGarbage(int bytes) => new(new byte[bytes]);
}
