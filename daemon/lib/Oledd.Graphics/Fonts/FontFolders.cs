namespace Oledd.Graphics.Fonts;

/// <summary>Finds font files. Folders are read only as far as a search goes, and nothing is remembered.</summary>
internal sealed class FontFolders(IReadOnlyList<string> folders)
{
    // Deep enough for any distribution, and it ends loops of links.
    private const int Depth = 4;

    /// <summary>A line for each configured folder that cannot be read. It does not look into those below.</summary>
    public List<string> Problems()
    {
        List<string> problems = [];
        foreach (string folder in folders)
        {
            EntriesOf(folder, problems);
        }

        return problems;
    }

    /// <summary>In order of preference: a folder's own files come before those in the folders below it.</summary>
    /// <param name="problems">Gets a line for each folder that cannot be read, and is passed over.</param>
    public IEnumerable<string> Paths(List<string> problems)
    {
        HashSet<string> seen = [];
        return folders.SelectMany(folder => PathsIn(folder, Depth));

        IEnumerable<string> PathsIn(string folder, int depth)
        {
            string[] entries = seen.Add(folder) ? EntriesOf(folder, problems) : [];
            IEnumerable<string> below = entries.Where(entry => depth > 0 && !IsFont(entry) && Directory.Exists(entry));
            return entries.Where(IsFont).Concat(below.SelectMany(entry => PathsIn(entry, depth - 1)));
        }
    }

    private static bool IsFont(string path) => FontFile.NameOf(path) is not null;

    private static string[] EntriesOf(string folder, List<string> problems)
    {
        try
        {
            return Files.In(folder);
        }
        catch (IOException failure)
        {
            problems.Add($"{folder}: {failure.Message}");
            return [];
        }
    }
}
