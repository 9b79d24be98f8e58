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
}

internal sealed class LinuxKernel : IKernel
{
    public NetworkTables ReadNetwork() => RouteNetlink.Read();

    public IDisposable? WatchNetwork(Action changed, Action<Exception>? failed) => RouteNetlink.Watch(changed, failed);

    public IReadOnlyList<Radio> ReadRadios() => Nl80211.Read();

    public Usage Measure(string mountPoint)
    {
        var drive = new DriveInfo(mountPoint);
        long total = drive.TotalSize;
        return new Usage(total - drive.TotalFreeSpace, drive.AvailableFreeSpace, total);
    }
}
