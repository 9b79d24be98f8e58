namespace Oledd.Layers.Reading;

/// <summary>Helps error messages say what was probably meant.</summary>
public static class Names
{
    /// <summary>"did you mean 'x'?" if a known name is close to the given one, or else the known names.</summary>
    public static string Hint(string given, IReadOnlyCollection<string> known)
    {
        return Nearest(given, known) is { } nearest ? $"did you mean '{nearest}'?" : $"use {List(known)}";
    }

    /// <summary>The known name that a slip or two of the fingers would turn into the given one.</summary>
    public static string? Nearest(string given, IEnumerable<string> known)
    {
        int tolerated = given.Length <= 4 ? 1 : 2;
        return known
            .Where(name => Math.Abs(name.Length - given.Length) <= tolerated)
            .Select(name => (Name: name, Slips: EditDistance(given.ToLowerInvariant(), name.ToLowerInvariant())))
            .Where(candidate => candidate.Slips <= tolerated && candidate.Slips < candidate.Name.Length)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>"a, b or c".</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        names.Count <= 1 ? string.Concat(names) : $"{string.Join(", ", names.SkipLast(1))} or {names.Last()}";

    /// <summary>Counts insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int EditDistance(string from, string to)
    {
        var distance = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    distance[i, j] = i + j;
                    continue;
                }

                int replaced = distance[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                distance[i, j] = Math.Min(replaced, Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    distance[i, j] = Math.Min(distance[i, j], distance[i - 2, j - 2] + 1);
                }
            }
        }

        return distance[from.Length, to.Length];
    }
}
