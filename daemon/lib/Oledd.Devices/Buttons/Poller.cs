using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Oledd.Base;
using Oledd.Base.Native;

namespace Oledd.Devices.Buttons;

/// <summary>Sleeps in the kernel until one of some devices has an event, or has gone.</summary>
public sealed unsafe partial class Poller : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const uint EntryDeleted = 0x200;
    private const short Readable = 1;

    private readonly SafeFileHandle _stop;
    private readonly SafeFileHandle _removals;

    public Poller()
    {
        int stop = EventFile(0, CloseOnExec);
        _stop = stop >= 0
            ? new SafeFileHandle(stop, ownsHandle: true)
            : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

        // Older kernels don't wake a line's reader when its chip is removed, but tell one that polls again.
        // If this watch can't be had, poll skips its descriptor of -1.
        _removals = new SafeFileHandle(StartWatching(CloseOnExec), ownsHandle: true);
        _ = AddWatch(_removals, "/dev", EntryDeleted);
    }

    /// <summary>Reads one record from a device that is ready.</summary>
    public static bool TryRead<T>(DeviceFile file, out T record)
        where T : unmanaged
    {
        T read = default;
        bool isWhole = Read(file.Handle, &read, sizeof(T)) == sizeof(T);
        record = read;
        return isWhole;
    }

    /// <summary>The indexes of the files that are ready, or null after <see cref="Stop"/>.</summary>
    public int[]? Wait(DeviceFile?[] files, TimeSpan timeout)
    {
        Watch[] watches = [.. files.Select(file => WatchOf(file?.Handle)), WatchOf(_removals), WatchOf(_stop)];
        int milliseconds = timeout == Moment.Never ? Timeout.Infinite : (int)Math.Ceiling(timeout.TotalMilliseconds);
        if (Poll(watches, (nuint)watches.Length, milliseconds) < 0)
        {
            return (Errno)Marshal.GetLastPInvokeError() == Errno.Interrupted ? [] : null;
        }

        if (watches[^2].Happened != 0)
        {
            const int roomForAnyName = 512;
            byte* discarded = stackalloc byte[roomForAnyName];
            _ = Read(_removals, discarded, roomForAnyName);
        }

        return watches[^1].Happened == 0
            ? [.. Enumerable.Range(0, files.Length).Where(index => watches[index].Happened != 0)]
            : null;
    }

    /// <summary>May be called from any thread.</summary>
    public void Stop() => _ = WriteEventFile(_stop, 1);

    public void Dispose()
    {
        _stop.Dispose();
        _removals.Dispose();
    }

    private static Watch WatchOf(SafeFileHandle? file) => new((int)(file?.DangerousGetHandle() ?? -1), Readable, 0);

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int EventFile(uint initial, int flags);

    [LibraryImport("libc", EntryPoint = "eventfd_write")]
    private static partial int WriteEventFile(SafeFileHandle file, ulong value);

    [LibraryImport("libc", EntryPoint = "inotify_init1")]
    private static partial int StartWatching(int flags);

    [LibraryImport("libc", EntryPoint = "inotify_add_watch", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddWatch(SafeFileHandle watcher, string path, uint changes);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(Span<Watch> watches, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(SafeFileHandle file, void* buffer, nint count);

    /// <summary><c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Watch(int Descriptor, short Wanted, short Happened);
}
