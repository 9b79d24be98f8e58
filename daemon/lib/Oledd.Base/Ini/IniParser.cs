namespace Oledd.Base.Ini;

/// <summary>
/// Splits a configuration into sections and keys. The framework's INI provider has no line numbers
/// and keeps trailing comments, and both matter to whoever has to mend the file.
/// </summary>
public static class IniParser
{
    /// <param name="open">Gives the section for a heading and its place, or notes a mistake and gives null.</param>
    /// <param name="headings">The headings to suggest for a key that is under none.</param>
    public static void Parse(
        string text, string path, Mistakes mistakes, Func<string, string, Section?> open, string headings)
    {
        Section? section = null;
        int number = 0;
        foreach (string rawLine in text.Split('\n'))
        {
            string place = $"{path}:{++number}";
            string line = WithoutComment(rawLine).Trim();
            if (line is ['[', .. string heading, ']'])
            {
                // The keys under a wrong heading go nowhere, so that it counts as one mistake.
                section = open(heading, place) ?? new Section(heading, place, mistakes);
            }
            else if (line.Split('=', 2) is [{ Length: > 0 } key, string value])
            {
                if (section is null)
                {
                    mistakes.Add(place, $"{SafeText.Quote(key.Trim())} must be under {headings}");
                }

                section?.Add(key, Unquote(value), place);
            }
            else if (line.Length > 0)
            {
                mistakes.Add(place, $"expected 'key = value' or '[section]', not {SafeText.Quote(line)}");
            }
        }
    }

    /// <summary>The NAME of <c>[kind NAME]</c>; null if the heading is of another kind.</summary>
    public static string? NameIn(string heading, string expectedKind, string unnamed)
    {
        const StringSplitOptions words = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return heading.Split([' ', '\t'], 2, words) switch
        {
            [string kind] when Is(kind, expectedKind) => unnamed,
            [string kind, string name] when Is(kind, expectedKind) => Unquote(name),
            _ => null,
        };
    }

    public static bool IsName(string name) =>
        name.Length is > 0 and <= 32 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    /// <summary>
    /// A comment starts with '#' or ';' at the start or after a space, unless it is inside a quoted value.
    /// </summary>
    public static string WithoutComment(string line)
    {
        for (int index = 0; index < line.Length; index++)
        {
            if (line[index] is '#' or ';' && (index == 0 || char.IsWhiteSpace(line[index - 1])))
            {
                return line[..index];
            }

            if (ClosingQuote(line[index]) is { } closing && line.AsSpan(0, index).TrimEnd().EndsWith('='))
            {
                index = Math.Max(index, line.IndexOf(closing, index + 1));
            }
        }

        return line;
    }

    public static string Unquote(string value)
    {
        value = value.Trim();
        return value.Length >= 2 && ClosingQuote(value[0]) == value[^1] ? value[1..^1] : value;
    }

    private static char? ClosingQuote(char opening) => opening switch
    {
        '"' or '\'' => opening,
        '“' => '”',
        '‘' => '’',
        _ => null,
    };

    private static bool Is(string word, string expected) => word.Equals(expected, StringComparison.OrdinalIgnoreCase);
}
