namespace Oledd.Layers.Values;

/// <summary>How full mounted file systems are. A client's path is only ever compared with the kernel's list.</summary>
internal sealed class Disks(KernelFiles files, WallClock clock, Func<string, Usage?> measure)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    private readonly Sampled<HashSet<string>> _mountPoints = new(clock, Period, _ => ReadMountPoints(files));
    private readonly Dictionary<string, Probe> _probes = [];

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

    public Usage? Read(string mountPoint, TimeSpan now, out TimeSpan until)
    {
        mountPoint = Path.TrimEndingDirectorySeparator(mountPoint);
        if (!_mountPoints.At(now, out until).Contains(mountPoint) && mountPoint != "/")
        {
            _probes.Remove(mountPoint);
            return null;
        }

        long beat = clock.Beat(Period, now).Count;
        if (!_probes.TryGetValue(mountPoint, out Probe? probe) || (probe.Beat != beat && probe.IsDone))
        {
            _probes[mountPoint] = probe = new Probe(beat, mountPoint, measure);
        }

        until = probe.IsDone ? until : clock.Beat(Retry, now).Until;
        return probe.IsDone ? probe.Usage : null;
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

    /// <summary>One measurement, on a thread of its own, because a dead network mount never answers.</summary>
    private sealed class Probe
    {
        private readonly Thread _thread;

        public Probe(long beat, string mountPoint, Func<string, Usage?> measure)
        {
            Beat = beat;
            _thread = new Thread(() => Usage = measure(mountPoint)) { IsBackground = true, Name = "disk" };
            _thread.Start();
            _thread.Join(Patience);
        }

        public long Beat { get; }

        public bool IsDone => _thread.Join(0);

        public Usage? Usage { get; private set; }
    }
}
