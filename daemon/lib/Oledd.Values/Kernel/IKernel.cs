using System.Text;
using Oledd.Base.Native;
using Oledd.Values.Kernel.Netlink;

namespace Oledd.Values.Kernel;

/// <summary>What the kernel tells through system calls and not in files. Any of these may block.</summary>
internal interface IKernel
{
    /// <exception cref="IOException"/>
    NetworkTables ReadNetwork();

    /// <summary>Reports changes to the network's tables, on any thread, until the result is disposed.</summary>
    /// <param name="failed">Takes the unexpected exceptions of that thread. If it is null, they are thrown.</param>
    IDisposable? WatchNetwork(Action changed, Action<Exception>? failed) => null;

    /// <exception cref="IOException"/>
    IReadOnlyList<Radio> ReadRadios();

    /// <exception cref="IOException"/>
    /// <exception cref="UnauthorizedAccessException"/>
    Usage Measure(string mountPoint);

    /// <summary>A file's extended attribute, or null if it can't be had.</summary>
    string? ReadAttribute(string path, string name) => null;
}

internal sealed class LinuxKernel : IKernel
{
    public NetworkTables ReadNetwork() => RouteNetlink.Read();

    public IDisposable? WatchNetwork(Action changed, Action<Exception>? failed) => RouteNetlink.Watch(changed, failed);

    public IReadOnlyList<Radio> ReadRadios() => Nl80211.Read();

    // DriveInfo multiplies by the preferred size of a transfer, which on FUSE need not be the unit of the counts.
    public Usage Measure(string mountPoint)
    {
        if (Libc.FileSystemStatus(mountPoint, out FileSystemStatus status) < 0)
        {
            throw Posix.LastError == Errno.AccessDenied
                ? new UnauthorizedAccessException()
                : new IOException(Posix.Describe(Posix.LastError));
        }

        double unit = status.FragmentSize;
        return new Usage(unit * status.Blocks - unit * status.Free, unit * status.Available, unit * status.Blocks);
    }

    public string? ReadAttribute(string path, string name)
    {
        Span<byte> value = stackalloc byte[16 << 10];
        int length = (int)Libc.GetExtendedAttribute(path, name, value, value.Length);
        return length < 0 ? null : Encoding.UTF8.GetString(value[..length]);
    }
}
