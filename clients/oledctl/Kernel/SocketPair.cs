using Microsoft.Win32.SafeHandles;

namespace Oledd.Control.Kernel;

/// <summary>Two connected sockets that keep the bounds of messages.</summary>
internal sealed record SocketPair(SafeFileHandle Ours, SafeFileHandle Theirs)
{
    public static SocketPair? TryCreate()
    {
        const int unix = 1, packets = 5;
        Span<int> ends = [0, 0];
        return Libc.SocketPair(unix, packets | OpenMode.CloseOnExec, 0, ends) == 0
            ? new SocketPair(new(ends[0], ownsHandle: true), new(ends[1], ownsHandle: true))
            : null;
    }
}
