namespace Oledd.Layers.Values;

/// <summary>How full mounted file systems are. A client's path is only ever compared with the kernel's list.</summary>
internal sealed class Disks(Func<string, Usage?> measure)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);

    private readonly Source<HashSet<string>> _mountPoints = new(Period, ReadMountPoints);
    private readonly SourceSet<Usage?> _usage = new(Period, (_, mountPoint) => measure(mountPoint));

    public static Usage? Measure(string mountPoint)
    {
        try
        {
            var drive = new DriveInfo(mountPoint);
            long total = drive.TotalSize;
            return new Usage(total - drive.TotalFreeSpace, drive.AvailableFreeSpace, total);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public string[]? List(Query query) => query.Latest(_mountPoints)?.ToArray();

    /// <summary>Of the mount point that the query names, or else the root.</summary>
    public Usage? UsageOf(Query query)
    {
        string path = Path.TrimEndingDirectorySeparator(query.Argument ?? "/");
        bool isMounted = path == "/" || query.Latest(_mountPoints)?.Contains(path) == true;
        return isMounted ? query.Latest(_usage.For(path)) : null;
    }

    private static HashSet<string> ReadMountPoints(KernelFiles files)
    {
        HashSet<string> mountPoints = [];
        foreach (ReadOnlySpan<char> line in files.Read("proc/self/mounts").EnumerateLines())
        {
            // Asking about an automount point would mount it.
            if (KernelFiles.Word(line, 2) is not ("autofs" or ""))
            {
                mountPoints.Add(KernelFiles.Word(line, 1).ToString().Replace(@"\040", " ").Replace(@"\134", @"\"));
            }
        }

        return mountPoints;
    }
}
