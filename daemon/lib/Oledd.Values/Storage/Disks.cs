using Oledd.Values.Formats;

namespace Oledd.Values.Storage;

/// <summary>The values of the file system that a query names by any path, or else of the root.</summary>
internal sealed class Disks(IKernel kernel, TimeProvider time)
{
    private const int MostPaths = 1024;
    private const int LongestLabel = 12;
    private const int SectorSize = 512;
    private const string AllDrives = "";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);
    private static readonly NumberFormat AsDf = new() { RoundsUp = true };

    private readonly Source<MountTable> _mounts = new(Period, files => new MountTable(files));

    private readonly Source<string[]> _dataDisks =
        new(Period, files => new MountTable(files).DataDisks(files)) { Lane = "disks" };

    // Clients choose these paths, so they all share one thread.
    private readonly SourceSet<string, Outcome<string>> _mountPoints =
        new(path => new(Period, files => new MountTable(files).Resolve(files, path)) { Lane = "paths" });

    private readonly SourceSet<string, Outcome<Usage?>> _usage =
        new(disk => new(Period, files => Outcome.Of<Usage?>(() => Measure(kernel, files, disk))) { Lane = disk });

    private readonly SourceSet<string, (string? Label, string? Drive)> _names =
        new(disk => new(Period, files => ReadNames(files, disk)));

    private readonly Source<Counters> _transfers = Counters.SourceOf(ReadTransfers, time);

    public Value List(Query query) => Value.Of(query.Latest(_dataDisks), "no disk is mounted");

    public Value Percent(Query query) => Read(query, usage => usage.Percent, AsDf);

    public Value Bytes(Query query, Func<Usage, double?> pick) => Read(query, pick, NumberFormat.Bytes);

    public Value Label(Query query) => Find(query) switch
    {
        { Result: { } disk } => new Value(query.Latest(_names[disk]).Label),
        var failed => Value.Missing(failed.Problem),
    };

    public Value FullestPercent(Query query) => Value.Of(Fullest(query).Percent, AsDf);

    public Value FullestLabel(Query query) =>
        Fullest(query).Disk is { } disk ? new Value(query.Latest(_names[disk]).Label) : default;

    /// <summary>Of a block device, of the one under a path, or else of all drives.</summary>
    public Value Rate(Query query, bool written)
    {
        string? drive = query.Argument ?? AllDrives;
        if (drive.StartsWith('/'))
        {
            (string? disk, string? problem) = Find(query);
            drive = disk is null ? null : query.Latest(_names[disk]).Drive;
            if (drive is null)
            {
                return Value.Missing(problem ?? "it is not on one block device");
            }
        }

        return query.Latest(_transfers)?.RateOf(drive, written, "there is no such block device") ?? default;
    }

    private Value Read(Query query, Func<Usage, double?> pick, NumberFormat format)
    {
        (string? disk, string? problem) = Find(query);
        (Usage? usage, problem) = disk is null ? new(null, problem) : query.Latest(_usage[disk]);
        return usage is { } known ? Value.Of(pick(known), format) : Value.Missing(problem);
    }

    private (string? Disk, double? Percent) Fullest(Query query)
    {
        (string? Disk, double? Percent) fullest = default;
        foreach (string disk in query.Latest(_dataDisks) ?? [])
        {
            double? percent = query.Latest(_usage[disk]).Result?.Percent;
            fullest = percent > (fullest.Percent ?? -1) ? (disk, percent) : fullest;
        }

        return fullest;
    }

    /// <summary>A mount point or a pool from the kernel's list.</summary>
    private Outcome<string> Find(Query query)
    {
        if (query.Argument is not ({ } path and not "/"))
        {
            return new("/");
        }

        return query.Latest(_mounts) switch
        {
            null => default,
            var mounts when mounts.At(path) is not null || mounts.Pools.Contains(path) => new(path),
            _ when !path.StartsWith('/') || path.Contains('\0') => new(null, "that is no absolute path or ZFS pool"),
            _ when !_mountPoints.HasRoomFor(path, MostPaths, query.Now) => new(null, "too many paths are in use"),
            _ => query.Latest(_mountPoints[path]),
        };
    }

    private static Usage Measure(IKernel kernel, KernelFiles files, string disk)
    {
        if (disk == "/")
        {
            return kernel.Measure(disk);
        }

        // It may have been unmounted since the query found it.
        var mounts = new MountTable(files);
        if (mounts.At(disk) is { } mount)
        {
            return mount.Problem is { } problem ? throw new IOException(problem) : kernel.Measure(disk);
        }

        // A dataset counts only its own files as used, and shares what is free with the others.
        Usage[] datasets =
        [
            .. mounts.Pools[disk].DistinctBy(dataset => dataset.Source)
                .Where(dataset => !dataset.Source.Contains('@'))
                .Select(dataset => Outcome.Of<Usage?>(() => kernel.Measure(dataset.Point)).Result)
                .OfType<Usage>(),
        ];
        double used = datasets.Sum(dataset => dataset.Used);
        double free = datasets.Length > 0
            ? datasets.Max(dataset => dataset.Free)
            : throw new IOException("it is not mounted");
        return new Usage(used, free, used + free);
    }

    private static (string? Label, string? Drive) ReadNames(KernelFiles files, string disk)
    {
        Mount? mount = new MountTable(files).At(disk);
        string? drive = null;
        if (mount is not null)
        {
            // The number finds /dev/root too. btrfs has a number of its own, and /dev/mapper holds links.
            string? node = mount.Source.StartsWith("/dev/", StringComparison.Ordinal) ? mount.Source : null;
            drive = files.LinkName($"sys/dev/block/{mount.Device}")
                ?? (node is null ? null : files.LinkName(node) ?? Path.GetFileName(node));
        }

        string label = disk == "/" ? "root" : Path.GetFileName(disk);
        if (label.Length > LongestLabel && drive is not null)
        {
            // Some systems name their mount points after a UUID.
            string? named = files.List("dev/disk/by-label").FirstOrDefault(link => files.LinkName(link) == drive);
            label = Path.GetFileName(named)?.Replace(@"\x20", " ") ?? drive;
        }

        return (label, drive);
    }

    private static Dictionary<string, Transferred> ReadTransfers(KernelFiles files)
    {
        // major minor name reads merged sectors time writes merged sectors
        Dictionary<string, Transferred> bytes = [];
        foreach (ReadOnlySpan<char> line in files.Read("proc/diskstats").EnumerateLines())
        {
            if (KernelFiles.Number(line, 5) is { } read && KernelFiles.Number(line, 9) is { } written)
            {
                bytes[KernelFiles.Word(line, 2).ToString()] = new(read * SectorSize, written * SectorSize);
            }
        }

        // Partitions, arrays and volumes would count the same bytes again. They have no device of their own.
        Transferred[] drives =
        [
            .. bytes.Where(entry => entry.Value != new Transferred(0, 0) && files.Has($"sys/block/{entry.Key}/device"))
                .Select(entry => entry.Value),
        ];
        if (bytes.Count > 0)
        {
            bytes[AllDrives] = new(drives.Sum(drive => drive.In), drives.Sum(drive => drive.Out));
        }

        return bytes;
    }
}
