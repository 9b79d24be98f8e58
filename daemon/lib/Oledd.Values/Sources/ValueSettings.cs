using System.IO.Enumeration;
using Oledd.Values.Kernel;
using Oledd.Values.Sources.Disks;
using Oledd.Values.Sources.Sensors;

namespace Oledd.Values.Sources;

/// <summary>What the configuration says about the machine's disks and sensors.</summary>
public sealed record ValueSettings
{
    public Selection Disks { get; init; } = new([], []);

    public Selection Sensors { get; init; } = new([], []);

    /// <summary>The disk that a value without an argument is about. Null leaves the choice to the daemon.</summary>
    public string? MainDisk { get; init; }

    /// <summary>How long an idle hard disk is left alone, so that it can spin down.</summary>
    public TimeSpan DriveRest { get; init; } = TimeSpan.FromHours(1);

    /// <summary>One for each name that fits nothing. That is no mistake: a disk may be plugged in later.</summary>
    /// <param name="root">The folder that holds proc and sys.</param>
    public IEnumerable<string> Warnings(string root = "/")
    {
        var files = new KernelFiles(root);
        IEnumerable<string> disks = Disks.Patterns.Append(MainDisk).OfType<string>()
            .Where(pattern => !Selection.Fits(pattern, new MountTable(files).Names))
            .Select(pattern => $"no mount point or ZFS pool is called {SafeText.Quote(pattern)}");
        IEnumerable<string> datasets =
            from pattern in Disks.Patterns.Except(Disks.Names)
            let pool = new MountTable(files).At(pattern)?.Pool
            where pool is not null
            select $"{SafeText.Quote(pattern)} counts as part of its ZFS pool, so name {SafeText.Quote(pool)}";
        IEnumerable<string> sensors = Sensors.Patterns
            .Where(pattern => !new Catalog(files, Sensors, before: null).HasThermometer(pattern))
            .Select(pattern => $"no thermometer is called {SafeText.Quote(pattern)}");
        return disks.Concat(datasets).Concat(sensors).Distinct();
    }
}

/// <summary>Which disks or sensors count, and their limits. A name may have the wildcards * and ?.</summary>
/// <param name="Names">Those that count, and after a ! those that don't.</param>
public sealed record Selection(IReadOnlyList<string> Names, IReadOnlyList<Limit> Limits)
{
    /// <summary>Among the names, this stands for those that count when none is named.</summary>
    public const string Usual = "auto";

    internal IEnumerable<string> Patterns => Names.Where(name => name != Usual).Select(name => name.TrimStart('!'))
        .Concat(Limits.Select(limit => limit.Name).OfType<string>());

    public bool Equals(Selection? other) =>
        other is not null && Names.SequenceEqual(other.Names) && Limits.SequenceEqual(other.Limits);

    public override int GetHashCode() => HashCode.Combine(Names.Count, Limits.Count);

    internal static bool Fits(string pattern, IEnumerable<string> names, bool ignoreCase = false) =>
        names.Any(name => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase));

    /// <param name="isCalled">Whether a pattern fits the disk or sensor in question.</param>
    internal bool Counts(bool isUsual, Func<string, bool> isCalled) =>
        !Names.Any(name => name.StartsWith('!') && isCalled(name[1..]))
        && (Names.Any(isCalled) || (isUsual && (Names.Contains(Usual) || Names.All(name => name.StartsWith('!')))));

    /// <summary>The first limit whose name fits, or else the one without a name.</summary>
    internal double? LimitOf(Func<string, bool> isCalled) => Limits.OrderBy(limit => limit.Name is null)
        .Where(limit => limit.Name is null || isCalled(limit.Name))
        .Select(limit => (double?)limit.Level)
        .FirstOrDefault();
}

/// <param name="Name">Null for all that have no limit of their own.</param>
/// <param name="Level">Percent or °C; infinite if there is to be no warning.</param>
public readonly record struct Limit(string? Name, double Level);
