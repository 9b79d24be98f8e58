using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Values.Sources;

/// <summary>The values of the array that a query names, or else of the one in the worst state.</summary>
internal static class ArrayValues
{
    // The worst first.
    private static readonly string[] States = ["failed", "degraded", "rebuilding", "syncing", "checking", "ok"];

    private static readonly ValueParameter Raid = new("ARRAY", "arrays");

    private static readonly Probe<(RaidArray[]? All, string[]? Names)> Arrays =
        new(TimeSpan.FromSeconds(10), machine => Read(machine.Files)) { Worker = "raid" };

    public static readonly ValueSource Source = new("arrays",
    [
        new("arrays", "all md arrays, ZFS pools, and btrfs file systems that have several devices",
            query => Value.Of(query.Latest(Arrays).Names, "there is no array")),
        new("raid", Raid,
            "`ok`, `checking`, `syncing`, `rebuilding`, `degraded` or `failed`; an inactive array counts as failed",
            query => Pick(query, array => new Value(array.State))),
        new("raid.degraded", Raid, "yes/no: whether it is in one of the last three states",
            query => Pick(query, array => Value.Of(array.State is "failed" or "degraded" or "rebuilding"))),
        new("raid.progress", Raid, "percent of an md array's check, sync or rebuild",
            query => Pick(query, array => Value.Of(array.Progress, "it is idle"))),
        new("raid.name", "the one in the worst state", query => Pick(query, array => new Value(array.Name))),
    ]);

    private static Value Pick(Query query, Func<RaidArray, Value> pick) =>
        query.Latest(Arrays).All.Choose(query.Argument, array => array.Name) is { } found
            ? pick(found)
            : Value.Missing("there is no such array");

    private static (RaidArray[]?, string[]?) Read(KernelFiles files)
    {
        // Each array has a paragraph, the first of them after a line of personalities.
        IEnumerable<string> paragraphs = ("\n" + files.Read("proc/mdstat").ToString()).Split("\nmd").Skip(1);
        List<RaidArray> all =
        [
            .. paragraphs.Select(paragraph => ReadMd("md" + paragraph)).OfType<RaidArray>(),
            .. files.List("proc/spl/kstat/zfs").Select(folder => ReadPool(files, folder)).OfType<RaidArray>(),
        ];
        foreach (string folder in files.List("sys/fs/btrfs").Where(one => files.List($"{one}/devinfo").Length > 1))
        {
            string label = files.Read($"{folder}/label").ToString();
            bool isUsable = label != "" && !label.AsSpan().ContainsAny("(){}") && all.All(other => other.Name != label);
            string name = isUsable ? label : $"btrfs-{Path.GetFileName(folder).Split('-')[0]}";
            all.Add(new RaidArray(name, ReadBtrfsState(files, folder)));
        }

        return (
            [.. all.OrderBy(array => Array.IndexOf(States, array.State))],
            [.. all.Select(array => array.Name).Order(StringComparer.Ordinal)]);
    }

    private static RaidArray? ReadMd(string paragraph)
    {
        string[] words = paragraph.Split([' ', '\n', '\t', '='], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 3 || words.Contains("external:imsm") || words.Contains("external:ddf"))
        {
            // The container of a firmware RAID is inactive by design.
            return null;
        }

        bool lacksDisk = words.Any(word => word is ['[', 'U' or '_', .., ']'] && word.Contains('_'));
        string state =
            words[2] != "active" ? "failed"
            : lacksDisk ? words.Contains("recovery") ? "rebuilding" : "degraded"
            : words.Intersect(["resync", "reshape", "recovery"]).Any() ? "syncing"
            : words.Contains("check") ? "checking"
            : "ok";
        string? progress = Array.Find(words, word => word.EndsWith('%'));
        return new RaidArray(words[0], state, KernelFiles.Number(progress?.TrimEnd('%')));
    }

    private static RaidArray? ReadPool(KernelFiles files, string folder) => files.Read($"{folder}/state") switch
    {
        // The second is a pool that is being imported or exported.
        "" or "TRANSITIONING" => null,
        "ONLINE" => new RaidArray(Path.GetFileName(folder), "ok"),
        "DEGRADED" => new RaidArray(Path.GetFileName(folder), "degraded"),
        _ => new RaidArray(Path.GetFileName(folder), "failed"),
    };

    private static string ReadBtrfsState(KernelFiles files, string folder)
    {
        // A disk that goes while it is mounted is not marked as missing, but its link leads nowhere.
        bool lacksDisk = AnyDevice("missing") || files.List($"{folder}/devices").Any(files.IsBrokenLink);
        return AnyDevice("replace_target") ? lacksDisk ? "rebuilding" : "syncing" : lacksDisk ? "degraded" : "ok";

        bool AnyDevice(string flag) =>
            files.List($"{folder}/devinfo").Any(device => files.Read($"{device}/{flag}") is "1");
    }

    private sealed record RaidArray(string Name, string State, double? Progress = null);
}
