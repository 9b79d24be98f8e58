using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources.Disks;

/// <summary>The values of the file system that a query names by any path, or else of the root.</summary>
internal static class DiskValues
{
    private const int MostPaths = 1024;
    private const int LongestLabel = 12;
    private const int SectorSize = 512;
    private const string AllDrives = "";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);
    private static readonly NumberFormat AsDf = new() { RoundsUp = true };
    private static readonly ValueParameter Disk = new("PATH", "disks");

    private static readonly Probe<MountTable> Mounts = new(Period, machine => new MountTable(machine.Files));

    private static readonly Probe<string[]> DataDisks =
        new(Period, machine => new MountTable(machine.Files).DataDisks(machine.Files)) { Worker = "disks" };

    // Clients choose these paths, so they all share one thread.
    private static readonly ProbeSet<string, Outcome<string>> MountPoints =
        path => new(Period, machine => new MountTable(machine.Files).Resolve(machine.Files, path)) { Worker = "paths" };

    private static readonly ProbeSet<string, Outcome<Usage?>> Usages =
        disk => new(Period, machine => Outcome.Of<Usage?>(() => Measure(machine, disk))) { Worker = disk };

    private static readonly ProbeSet<string, (string? Label, string? Drive)> Names =
        disk => new(Period, machine => ReadNames(machine.Files, disk));

    private static readonly Probe<Counters> Transfers = Counters.ProbeOf(ReadTransfers);

    public static readonly ValueSource Source = new("disks",
    [
        new("disks", "a mount point for each local file system that holds data, and the name of each ZFS pool",
            query => Value.Of(query.Latest(DataDisks), "no disk is mounted")),
        new("disk", Disk, "percent used, rounded up as in df(1)", query => Read(query, usage => usage.Percent, AsDf)),
        new("disk.used", Disk, "bytes used", query => Read(query, usage => usage.Used, NumberFormat.Bytes)),
        new("disk.free", Disk, "bytes free", query => Read(query, usage => usage.Free, NumberFormat.Bytes)),
        new("disk.total", Disk, "bytes in all", query => Read(query, usage => usage.Total, NumberFormat.Bytes)),
        new("disk.label", Disk,
            "`root`, or the mount point's last part; if that has over 12 characters, the file system's label or device",
            query => Label(query, Find(query))),
        new("disk.read", Disk, "bytes a second read from all drives, or a path or a block device: `disk.read(sda)`",
            query => Rate(query, written: false)) { IsRate = true },
        new("disk.write", Disk, "bytes a second written to the same",
            query => Rate(query, written: true)) { IsRate = true },
        new("disk.fullest", "percent used of the fullest of `disks`", query => Value.Of(Fullest(query).Percent, AsDf)),
        new("disk.fullest.label", "its label", query => Label(query, new(Fullest(query).Disk))),
    ]);

    private static Value Label(Query query, Outcome<string> found) =>
        found.Result is { } disk ? new Value(query.Latest(Names, disk).Label) : Value.Missing(found.Problem);

    /// <summary>Of a block device, of the one under a path, or else of all drives.</summary>
    private static Value Rate(Query query, bool written)
    {
        string? drive = query.Argument ?? AllDrives;
        if (drive.StartsWith('/'))
        {
            (string? disk, string? problem) = Find(query);
            drive = disk is null ? null : query.Latest(Names, disk).Drive;
            if (drive is null)
            {
                return Value.Missing(problem ?? "it is not on one block device");
            }
        }

        return query.Latest(Transfers)?.RateOf(drive, written, "there is no such block device") ?? default;
    }

    private static Value Read(Query query, Func<Usage, double?> pick, NumberFormat format)
    {
        (string? disk, string? problem) = Find(query);
        (Usage? usage, problem) = disk is null ? new(null, problem) : query.Latest(Usages, disk);
        return usage is { } known ? Value.Of(pick(known), format) : Value.Missing(problem);
    }

    private static (string? Disk, double? Percent) Fullest(Query query)
    {
        (string? Disk, double? Percent) fullest = default;
        foreach (string disk in query.Latest(DataDisks) ?? [])
        {
            double? percent = query.Latest(Usages, disk).Result?.Percent;
            fullest = percent > (fullest.Percent ?? -1) ? (disk, percent) : fullest;
        }

        return fullest;
    }

    /// <summary>A mount point or a pool from the kernel's list.</summary>
    private static Outcome<string> Find(Query query)
    {
        if (query.Argument is not ({ } path and not "/"))
        {
            return new("/");
        }

        return query.Latest(Mounts) switch
        {
            null => default,
            var mounts when mounts.At(path) is not null || mounts.Pools.Contains(path) => new(path),
            _ when !path.StartsWith('/') || path.Contains('\0') => new(null, "that is no absolute path or ZFS pool"),
            _ when !query.HasRoomFor(MountPoints, path, MostPaths) => new(null, "too many paths are in use"),
            _ => query.Latest(MountPoints, path),
        };
    }

    private static Usage Measure(Machine machine, string disk)
    {
        if (disk == "/")
        {
            return machine.Kernel.Measure(disk);
        }

        // It may have been unmounted since the query found it.
        var mounts = new MountTable(machine.Files);
        if (mounts.At(disk) is { } mount)
        {
            return mount.Problem is { } problem ? throw new IOException(problem) : machine.Kernel.Measure(disk);
        }

        // A dataset counts only its own files as used, and shares what is free with the others.
        Usage[] datasets =
        [
            .. mounts.Pools[disk].DistinctBy(dataset => dataset.Source)
                .Where(dataset => !dataset.Source.Contains('@'))
                .Select(dataset => Outcome.Of<Usage?>(() => machine.Kernel.Measure(dataset.Point)).Result)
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
        var drives = bytes.Where(entry => entry.Value != new Transferred(0, 0))
            .Where(entry => files.Has($"sys/block/{entry.Key}/device"))
            .ToList();
        if (bytes.Count > 0)
        {
            bytes[AllDrives] = new(drives.Sum(drive => drive.Value.In), drives.Sum(drive => drive.Value.Out));
        }

        return bytes;
    }
}
