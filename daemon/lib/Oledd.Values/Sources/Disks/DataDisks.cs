using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Disks;

/// <summary>The file systems that count as the machine's disks.</summary>
internal sealed class DataDisks
{
    private static readonly string[] SystemFolders =
        ["/boot", "/efi", "/etc", "/dev", "/proc", "/sys", "/snap", "/var/snap", "/var/lib/kubelet"];

    private readonly Branches _branches;

    public DataDisks(Machine machine, DataDisks? before)
    {
        var mounts = new MountTable(machine.Files);
        _branches = new Branches(machine.Kernel, mounts, before?._branches);
        Mount? upper = mounts.LayersOfRoot("upperdir").FirstOrDefault();

        // An overlay has the size of its upper layer, and a lower one that is read-only can't fill up.
        Mount?[] parts = [upper, .. mounts.LayersOfRoot("lowerdir").Where(lower => lower.IsReadOnly), .. _branches.All];
        string?[] hidden = [.. parts.Where(part => part?.Point != "/").Select(part => part?.Identity)];
        Mount[] usual =
        [
            .. mounts.All
                .Where(mount => mount.Point == "/" ? !mount.IsImage : mount.IsDisk && !hidden.Contains(mount.Identity))
                .Where(mount => !SystemFolders.Any(folder => MountTable.IsWithin(mount.Point, folder)))
                .Where(mount => mounts.Resolve(machine.Files, mount.Point).Problem != Outcome.NoPermission)
                .OrderBy(mount => (mount.Point != "/", mount.Root != "/", mount.Point.Length))
                .DistinctBy(mount => mount.Identity)
                .OrderBy(mount => mount.Point, StringComparer.Ordinal),
        ];
        string[] found = [.. usual.Select(mount => mount.Name)];
        Selection selection = machine.Settings().Disks;
        Names =
        [
            .. found.Union(mounts.Names)
                .Where(name => selection.Counts(found.Contains(name), pattern => Selection.Fits(pattern, [name]))),
        ];

        bool rootHoldsData = mounts.At("/") switch
        {
            { IsImage: true } or { IsInMemory: true } => false,
            { Type: "overlay" } => !(upper is null or { Point: "/" } ? FitsInMemory(machine) : upper.IsInMemory),
            _ => true,
        };
        InsteadOfRoot = rootHoldsData
            ? []
            : [.. Names.Where(name => name != "/" && mounts.At(name) is not { IsReadOnly: true })];
    }

    /// <summary>One mount point for each, or its name for a ZFS pool.</summary>
    public string[] Names { get; }

    /// <summary>Those that can be written to, if the root is in memory or an image.</summary>
    public string[] InsteadOfRoot { get; }

    /// <summary>Its size tells of an upper layer that an initramfs or a container's host left unseen.</summary>
    private static bool FitsInMemory(Machine machine) =>
        Outcome.Of<double?>(() => machine.Kernel.Measure("/").Total).Result
        <= 1024 * KernelFiles.Number(machine.Files.Read("proc/meminfo"), word: 1);
}
