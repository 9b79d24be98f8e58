namespace Oledd.Generator;

/// <summary>Spelling and layout that the outputs share.</summary>
internal static class Text
{
    public const int Columns = 120;

    public static string Notice(string source) => $"Generated from {source} by \"make generate\". Do not edit.";

    public static string Lines(params IEnumerable<string> lines) => string.Join('\n', lines);

    public static string Commas(IEnumerable<string> words) => string.Join(", ", words);

    public static string Quote(string word) => $"\"{word}\"";

    public static string PascalCase(string name) =>
        string.Concat(name.Split('-', '_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>Puts a prefix before each line that is not empty.</summary>
    public static string Indent(string text, string prefix = "    ") =>
        Lines(text.Split('\n').Select(line => line is "" ? line : prefix + line));

    /// <summary>Breaks a text between words, into lines that start with the prefix and fit in the columns.</summary>
    public static string Wrap(string text, string prefix, int columns = Columns)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines is [.., string last] && last.Length + 1 + word.Length <= columns)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(prefix + word);
            }
        }

        return Lines(lines);
    }
}
