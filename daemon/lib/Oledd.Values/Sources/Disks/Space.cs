using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Disks;

/// <summary>How full a file system or a ZFS pool is. Of a pool with volumes, only what is free is known.</summary>
/// <param name="IsFull">Whether it is over its limit.</param>
internal sealed record Space(double Free, double? Used, double? Total, double? Percent, bool IsFull)
{
    private const double UsualLimit = 90;
    private const int SectorSize = 512;

    /// <exception cref="IOException"/>
    /// <exception cref="UnauthorizedAccessException"/>
    public static Space Measure(Machine machine, string disk)
    {
        double limit = machine.Settings().Disks.LimitOf(pattern => Selection.Fits(pattern, [disk])) ?? UsualLimit;

        // It may have been unmounted since the query found it.
        MountTable? mounts = disk == "/" ? null : new MountTable(machine.Files);
        if (mounts is not null && mounts.At(disk) is null)
        {
            return MeasurePool(machine, disk, mounts.Pools[disk], limit);
        }

        Usage usage = mounts?.At(disk)?.Problem is { } problem
            ? throw new IOException(problem)
            : machine.Kernel.Measure(disk);
        return new Space(usage.Free, usage.Used, usage.Total, usage.Percent, usage.Percent > limit);
    }

    /// <summary>A dataset counts only its own files as used. Nothing counts volumes and snapshots.</summary>
    private static Space MeasurePool(Machine machine, string pool, IEnumerable<Mount> mounts, double limit)
    {
        Usage[] datasets =
        [
            .. mounts.DistinctBy(dataset => dataset.Source)
                .Where(dataset => !dataset.Source.Contains('@'))
                .Select(dataset => Outcome.Of<Usage?>(() => machine.Kernel.Measure(dataset.Point)).Result)
                .OfType<Usage>(),
        ];
        double used = datasets.Sum(dataset => dataset.Used);
        double free = datasets.Length > 0
            ? datasets.Max(dataset => dataset.Free)
            : throw new IOException("it is not mounted");

        var usage = new Usage(used, free, used + free);
        KernelFiles files = machine.Files;
        if (!MountTable.HasVolumes(files, pool))
        {
            return new Space(free, used, usage.Total, usage.Percent, usage.Percent > limit);
        }

        // A pool holds about as much as one of its drives, or more. Any dataset but these two may have a quota.
        bool isFreeKnown = mounts.Any(dataset => dataset.Source == pool || dataset.Point == "/");
        string? drive = isFreeKnown ? files.LinkName($"dev/disk/by-label/{pool}") : null;
        double size = Math.Max(usage.Total, SectorSize * files.ReadNumber($"sys/class/block/{drive}/size") ?? 0);

        // Once the files alone nearly fill it, their percentage can't be far from the true one.
        double? percent = usage.Percent > UsualLimit ? usage.Percent : null;
        return new Space(free, null, null, percent, 100 * (size - free) / size > limit);
    }
}
