namespace Oledd.Testing;

/// <summary>Finds what each release spoke and stored. A README.md beside the samples describes them.</summary>
public static class Releases
{
    public static string Root { get; } = Repository.PathTo("tests/Oledd.Daemon.Tests/Released");

    /// <summary>The samples of all releases whose names match, each as in "0.2.0/sensors.conf".</summary>
    public static IEnumerable<string> Find(string pattern) => Directory.GetDirectories(Root)
        .SelectMany(release => Directory.GetFiles(release, pattern, SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Root, path))
        .Order(StringComparer.Ordinal);

    public static string PathTo(string sample) => Path.Combine(Root, sample);

    public static string FolderOf(string sample) => Path.GetDirectoryName(PathTo(sample))!;
}
