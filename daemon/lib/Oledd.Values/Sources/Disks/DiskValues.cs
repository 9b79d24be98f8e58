using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources.Disks;

/// <summary>The values of the file system that a query names by any path, or else of the main disk.</summary>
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

    private static readonly Probe<DataDisks> Listed =
        new(Period, (machine, before) => new DataDisks(machine, before)) { Worker = "disks" };

    private static readonly Probe<(string? Name, bool MayBeOther)> Main = new(Period, ReadMain);

    // Clients choose these paths, so they all share one thread.
    private static readonly ProbeSet<string, Outcome<string>> MountPoints =
        path => new(Period, machine => new MountTable(machine.Files).Resolve(machine.Files, path)) { Worker = "paths" };

    private static readonly ProbeSet<string, Outcome<Space>> Spaces =
        disk => new(Period, machine => Outcome.Of(() => Space.Measure(machine, disk))) { Worker = disk };

    private static readonly ProbeSet<string, (string? Label, string? Drive)> Names =
        disk => new(Period, machine => ReadNames(machine.Files, disk));

    private static readonly Probe<Counters> Transfers = Counters.ProbeOf(ReadTransfers);

    public static readonly ValueSource Source = new("disks",
    [
        new("disks", "a mount point for each local file system that holds data, and the name of each ZFS pool",
            query => Value.Of(query.Latest(Listed)?.Names, "no disk is mounted")),
        new("disk", Disk, "percent used, rounded up as in df(1)", query => Read(query, space => space.Percent, AsDf)),
        new("disk.used", Disk, "bytes used", query => Read(query, space => space.Used, NumberFormat.Bytes)),
        new("disk.free", Disk, "bytes free", query => Read(query, space => space.Free, NumberFormat.Bytes)),
        new("disk.total", Disk, "bytes in all", query => Read(query, space => space.Total, NumberFormat.Bytes)),
        new("disk.full", Disk, "yes/no: whether any of `disks`, or one that is named, is over its limit", IsFull),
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

    private static Value Read(Query query, Func<Space, double?> pick, NumberFormat format)
    {
        (Space? space, string? problem) = Measure(query);
        return space is null ? Value.Missing(problem) : Value.Of(pick(space), "only its free space is known", format);
    }

    private static Outcome<Space> Measure(Query query)
    {
        (string? disk, string? problem) = Find(query);
        return disk is null ? new(null, problem) : query.Latest(Spaces, disk);
    }

    private static Value IsFull(Query query)
    {
        if (query.Argument is not null)
        {
            (Space? space, string? problem) = Measure(query);
            return space is null ? Value.Missing(problem) : Value.Of(space.IsFull);
        }

        bool? isAnyFull = null;
        foreach (string disk in query.Latest(Listed)?.Names ?? [])
        {
            bool? isFull = query.Latest(Spaces, disk).Result?.IsFull;
            isAnyFull = isAnyFull == true ? true : isFull ?? isAnyFull;
        }

        return isAnyFull is { } answer ? Value.Of(answer) : Value.Missing("no disk can be measured");
    }

    private static (string? Disk, double? Percent) Fullest(Query query)
    {
        (string? Disk, double? Percent) fullest = default;
        foreach (string disk in query.Latest(Listed)?.Names ?? [])
        {
            double? percent = query.Latest(Spaces, disk).Result?.Percent;
            fullest = percent > (fullest.Percent ?? -1) ? (disk, percent) : fullest;
        }

        return fullest;
    }

    /// <summary>A mount point or a pool from the kernel's list.</summary>
    private static Outcome<string> Find(Query query)
    {
        if (query.Argument is not ({ } path and not "/"))
        {
            return new(query.Argument ?? FindMain(query));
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

    /// <summary>Where the root holds no data, this is the largest disk that does.</summary>
    private static string? FindMain(Query query)
    {
        (string? main, bool mayBeOther) = query.Latest(Main);
        if (!mayBeOther || query.Latest(Listed) is not { } disks)
        {
            return mayBeOther ? null : main;
        }

        double largest = -1;
        foreach (string disk in disks.InsteadOfRoot)
        {
            Space? space = query.Latest(Spaces, disk).Result;
            double size = space?.Total ?? space?.Free ?? 0;
            (main, largest) = size > largest ? (disk, size) : (main, largest);
        }

        return main;
    }

    private static (string? Name, bool MayBeOther) ReadMain(Machine machine) =>
        (machine.Settings().MainDisk, new MountTable(machine.Files).At("/")) switch
        {
            ({ } chosen, _) => (chosen, false),

            // The root dataset's percentage says nothing of a pool that volumes fill.
            (_, { Pool: { } pool }) when MountTable.HasVolumes(machine.Files, pool) => (pool, false),
            (_, var root) => ("/", root is { IsDisk: false }),
        };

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
