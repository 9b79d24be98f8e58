using System.Globalization;
using System.Text;

namespace Oledd.Base;

/// <summary>Makes a user's text fit for a log or a terminal, where it must start no line or escape.</summary>
public static class SafeText
{
    private const int LongestQuote = 60;

    /// <summary>The text in quotes, escaped, and cut short if it is long.</summary>
    public static string Quote(string text) =>
        text.Length <= LongestQuote ? $"'{Escape(text)}'" : $"'{Escape(text[..LongestQuote])}...'";

    /// <summary>Spells out control characters, line separators and direction overrides in the form \u001b.</summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool isUnsafe = Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            safe.Append(isUnsafe ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return safe.ToString();
    }
}
