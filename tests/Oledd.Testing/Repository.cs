namespace Oledd.Testing;

/// <summary>Finds the checkout that the tests were built from.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathTo(string relative) => Path.Combine(Root, relative);

    /// <summary>One of the solution's programs, in the configuration that the tests were built in.</summary>
    public static string Program(string project, string name)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        return PathTo($"artifacts/bin/{project}/{configuration}/{name}");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "oledd.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
