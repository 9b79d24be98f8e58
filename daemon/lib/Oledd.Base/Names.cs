namespace Oledd.Base;

/// <summary>Helps error messages say what was probably meant.</summary>
public static class Names
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>"did you mean 'x'?" if a known name is close to the given one, or else the known names.</summary>
    public static string Hint(string given, IReadOnlyCollection<string> known) =>
        Nearest(given, known) is { } nearest ? $"did you mean '{nearest}'?" : $"use {List(known)}";

    /// <summary>The known name that the given one is a misspelling of, or else a shorter or longer form of.</summary>
    public static string? Nearest(string given, IEnumerable<string> known)
    {
        string[] names = [.. known];
        return Misspelling(given, names) ?? Related(given, Array.FindAll(names, name => !IsAnotherNumber(given, name)));
    }

    /// <summary>The known name that the given one is a slip or two away from.</summary>
    public static string? Misspelling(string given, IEnumerable<string> known)
    {
        int tolerated = given.Length <= 4 ? 1 : 2;
        return known
            .Where(name => Math.Abs(name.Length - given.Length) <= tolerated && !IsAnotherNumber(given, name))
            .Select(name => (Name: name, Slips: EditDistance(given.ToLowerInvariant(), name.ToLowerInvariant())))
            .Where(candidate => candidate.Slips <= tolerated && candidate.Slips < candidate.Name.Length)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>"a, b or c".</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        names.Count <= 1 ? string.Concat(names) : $"{string.Join(", ", names.SkipLast(1))} or {names.Last()}";

    private static string? Related(string given, string[] names)
    {
        if (given.Length < 3)
        {
            return null;
        }

        // Without its last letter, "rotate" starts "rotation".
        string stem = given.Length > 4 && char.IsLetter(given[^1]) ? given[..^1] : given;
        return Array.Find(names, name => name.StartsWith(stem, AnyCase))
            ?? Array.Find(names, name => name.Contains(given, AnyCase))
            ?? Array.Find(names, name => name.Length > 3 && given.Contains(name, AnyCase));
    }

    /// <summary>
    /// Names that differ only in their number, such as x1 and x2, are not misspellings of each other.
    /// A longer name that lacks a digit is one.
    /// </summary>
    private static bool IsAnotherNumber(string given, string name)
    {
        string letters = Only(char.IsLetter, given);
        return letters.Equals(Only(char.IsLetter, name), AnyCase)
            && Number(given) != Number(name)
            && (letters.Length <= 1 || given.Length == name.Length);

        static string Number(string text) =>
            (text is ['-', >= '0' and <= '9', ..] ? "-" : "") + Only(char.IsDigit, text);

        static string Only(Func<char, bool> kind, string text) => new([.. text.Where(kind)]);
    }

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
