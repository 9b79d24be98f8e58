using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Disks;

/// <summary>What is mounted where, as the daemon sees it from inside its sandbox.</summary>
internal sealed class MountTable
{
    /// <summary>Clients choose the paths, and each name costs a search of the folders above it.</summary>
    private const int MostNames = 64;

    private readonly Dictionary<string, Mount> _byPoint = [];

    public MountTable(KernelFiles files)
    {
        // id parent major:minor root point options [tags] - type source options
        foreach (ReadOnlySpan<char> line in files.Read("proc/self/mountinfo").EnumerateLines())
        {
            if (line.IndexOf(" - ") is > 0 and int dash)
            {
                ReadOnlySpan<char> tail = line[(dash + 3)..];
                var mount = new Mount(
                    Field(line, 4), Field(line, 2), Field(line, 3), Field(tail, 0), Field(tail, 1), Field(tail, 2));

                // A later mount covers an earlier one at the same point.
                _byPoint[mount.Point] = mount;
            }
        }

        Pools = _byPoint.Values.Where(mount => mount.Pool is not null).ToLookup(mount => mount.Pool!);
    }

    /// <summary>The mounted datasets of each ZFS pool.</summary>
    public ILookup<string, Mount> Pools { get; }

    public IEnumerable<Mount> All => _byPoint.Values;

    /// <summary>Every mount point and pool.</summary>
    public IEnumerable<string> Names => _byPoint.Keys.Concat(Pools.Select(pool => pool.Key));

    public Mount? At(string point) => _byPoint.GetValueOrDefault(point);

    /// <summary>What holds the folders of an overlay at the root.</summary>
    /// <param name="option">upperdir or lowerdir.</param>
    public IEnumerable<Mount> LayersOfRoot(string option) => (At("/")?.Options.Split(',') ?? [])
        .Where(entry => entry.StartsWith(option, StringComparison.Ordinal))
        .SelectMany(entry => entry.Split('=', 2)[^1].Split(':'))
        .Select(Containing)
        .OfType<Mount>();

    public static bool HasVolumes(KernelFiles files, string pool) => files.Has($"dev/zvol/{pool}");

    /// <summary>
    /// The mount point that holds a path. Nothing is opened, and names are looked up only on local file systems:
    /// elsewhere that could hang, mount something, or follow the daemon's own links in /proc.
    /// </summary>
    public Outcome<string> Resolve(KernelFiles files, string path)
    {
        var rest = new Stack<string>(Enumerable.Reverse(path.Split('/')));
        string reached = "/";
        for (int names = 0; rest.TryPop(out string? name);)
        {
            if (name is "" or "." or "..")
            {
                reached = name == ".." ? Path.GetDirectoryName(reached) ?? "/" : reached;
                continue;
            }

            if (++names > MostNames)
            {
                return new Outcome<string>(null, "it is too deep, or its symbolic links go round in a circle");
            }

            string next = Path.Join(reached, name);

            // A mount point is no link, so only the right to reach it is checked, without touching what is mounted.
            string asked = At(next) is null ? next : Path.Join(reached, ".");
            (string? target, string? problem) = Containing(reached) is { IsLocal: true } ? files.Link(asked) : default;
            if (problem is not null)
            {
                return new Outcome<string>(null, problem);
            }

            Array.ForEach([.. Enumerable.Reverse(target?.Split('/') ?? [])], rest.Push);
            reached = target is null ? next : target.StartsWith('/') ? "/" : reached;
        }

        return new Outcome<string>(Containing(reached)?.Point ?? "/");
    }

    public Mount? Containing(string? path) =>
        path is null ? null : At(path) ?? Containing(Path.GetDirectoryName(path));

    public static bool IsWithin(string path, string folder) =>
        path == folder || path.StartsWith(folder + "/", StringComparison.Ordinal);

    private static string Field(ReadOnlySpan<char> line, int index) => KernelFiles.Word(line, index).ToString()
        .Replace(@"\040", " ").Replace(@"\011", "\t").Replace(@"\012", "\n").Replace(@"\134", @"\");
}

/// <param name="Device">Its major and minor number, which bind mounts and btrfs subvolumes share.</param>
/// <param name="Root">The folder of the file system that is mounted.</param>
internal sealed record Mount(string Point, string Device, string Root, string Type, string Source, string Options)
{
    public string? Pool => Type == "zfs" ? Source.Split('/', '@')[0] : null;

    /// <summary>What it is listed as.</summary>
    public string Name => Pool ?? Point;

    /// <summary>The same for all mounts that share their space.</summary>
    public string Identity => Pool ?? Device;

    /// <summary>Of the file system itself. The sandbox makes nearly every mount of it read-only.</summary>
    public bool IsReadOnly => Options.Split(',')[0] == "ro";

    public bool IsInMemory => Type is "tmpfs" or "ramfs" or "rootfs" || SourceIs("/dev/zram") || SourceIs("/dev/ram");

    /// <summary>Such a file system is always full.</summary>
    public bool IsImage => Type is "squashfs" or "erofs" or "cramfs" or "iso9660" or "udf";

    public bool IsDisk => !IsImage && (Type is "zfs" or "ubifs" or "fuse.mergerfs" || IsOnDrive);

    public bool IsLocal =>
        Type is "zfs" or "ubifs" or "overlay" or "tmpfs" or "rootfs" || (SourceIs("/dev/") && !IsFuse);

    /// <summary>Why it must not be measured, if so.</summary>
    public string? Problem =>
        Type == "autofs" ? "it is not mounted, and asking would mount it"
        : Root.StartsWith("/systemd/inaccessible", StringComparison.Ordinal) ? "the service's sandbox hides it"
        : null;

    private bool IsFuse => Type.StartsWith("fuse", StringComparison.Ordinal);

    private bool IsOnDrive =>
        SourceIs("/dev/") && !SourceIs("/dev/loop") && !SourceIs("/dev/fuse") && !IsInMemory;

    private bool SourceIs(string start) => Source.StartsWith(start, StringComparison.Ordinal);
}
