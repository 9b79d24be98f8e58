using Oledd.Control.Kernel;
using static Oledd.Control.Kernel.CallKind;

namespace Oledd.Control.Run.Bus;

/// <summary>The buffers of a read or a write of any form. As in i2c-dev, a position is checked but not used.</summary>
internal static class Segments
{
    private const int MostSegments = 1024;
    private const int HighPriority = 1;

    public static (long Address, ulong Length)[] Of(Call call)
    {
        bool hasFlags = call.Kind is ReadVectorWithFlags or WriteVectorWithFlags;

        // With flags, -1 stands for the file's own position.
        if (Position(call) < (hasFlags ? -1 : 0))
        {
            throw new CallException(Errno.Invalid);
        }

        if (call.Kind is Read or Write or ReadAt or WriteAt)
        {
            return [(call[1], (ulong)call[2])];
        }

        (long, ulong)[] segments = [.. InVector(call).Where(segment => segment.Length > 0)];
        return hasFlags && segments.Length > 0 && (call.Int(5) & ~HighPriority) != 0
            ? throw new CallException(Errno.NotSupported)
            : segments;
    }

    private static long Position(Call call)
    {
        if (call.Kind is Read or Write or ReadVector or WriteVector)
        {
            return 0;
        }

        int low = call.Kind is ReadAt or WriteAt ? call.Abi.PositionArgument : 3;
        return call.Abi.PointerSize == 4 ? call[low + 1] << 32 | call[low] : call[low];
    }

    private static IEnumerable<(long Address, ulong Length)> InVector(Call call)
    {
        int size = call.Abi.PointerSize;
        int count = (uint)call.Int(2) <= MostSegments ? call.Int(2) : throw new CallException(Errno.Invalid);

        // Each struct iovec is an address and a length, whose top bit must be clear.
        return call.Read(call[1], count * 2 * size).Chunk(2 * size).Select(entry => (sbyte)entry[^1] >= 0
            ? (call.PointerIn(entry), (ulong)call.PointerIn(entry.AsSpan(size)))
            : throw new CallException(Errno.Invalid));
    }
}
