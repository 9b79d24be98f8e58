using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Disks;

/// <summary>Finds the file systems that mergerfs pools are made of.</summary>
internal sealed class Branches
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    // These fill up with more than the branch that is a folder in them.
    private static readonly string[] SharedPoints = ["/home", "/srv", "/var"];

    // A pool that hangs must not take the list of disks with it, so each is asked on a thread of its own.
    private readonly Dictionary<string, Task<Outcome<string[]>>> _questions = [];
    private readonly Dictionary<string, string[]> _folders = [];

    public Branches(IKernel kernel, MountTable mounts, Branches? before)
    {
        foreach (Mount pool in mounts.All.Where(mount => mount is { Type: "fuse.mergerfs", Root: "/" }))
        {
            if (before?._questions.GetValueOrDefault(pool.Point) is not { IsCompleted: false } question)
            {
                question = Task.Factory.StartNew(
                    () => Outcome.Of(() => Ask(kernel, mounts, pool)), TaskCreationOptions.LongRunning);
                question.Wait(Patience);
            }

            _questions[pool.Point] = question;

            // One slow answer must not bring a full branch back into the list.
            string[] folders = _folders[pool.Point] =
                (question.IsCompleted ? question.Result.Result : before?._folders.GetValueOrDefault(pool.Point)) ?? [];
            All.AddRange(folders.Select(mounts.Containing).OfType<Mount>().Where(mount =>
                mount.Pool is null && (folders.Contains(mount.Point) || !SharedPoints.Contains(mount.Point))));
        }
    }

    /// <summary>Only of pools that can be measured. Otherwise the branches are all that there is to watch.</summary>
    public List<Mount> All { get; } = [];

    // The answer is like /mnt/a=RW:/mnt/b=NC.
    private static string[] Ask(IKernel kernel, MountTable mounts, Mount pool) =>
        kernel.Measure(pool.Point).Total == 0 ? []
        : kernel.ReadAttribute($"{pool.Point}/.mergerfs", "user.mergerfs.branches") is { } branches
            ? [.. branches.Split(':').Select(branch => branch.Split('=')[0])]
            : FromSource(mounts, pool.Source.Split(':'));

    /// <summary>A pool's source is by default its branches, without the start that they have in common.</summary>
    private static string[] FromSource(MountTable mounts, string[] ends)
    {
        IEnumerable<string> starts =
            from mount in mounts.All
            from length in Enumerable.Range(0, mount.Point.Length)
            where mount.IsDisk && MountTable.IsWithin(mount.Point[..length] + ends[0], mount.Point)
            select mount.Point[..length];
        string[] fitting = [.. starts.Distinct().Where(start => ends.All(end => IsOnDataDisk(start + end)))];

        // A single word is more likely a name that the pool was given.
        return ends.Length > 1 && fitting is [string only] ? [.. ends.Select(end => only + end)] : [];

        bool IsOnDataDisk(string path) => mounts.Containing(path) is { IsDisk: true, Point: not "/" };
    }
}
