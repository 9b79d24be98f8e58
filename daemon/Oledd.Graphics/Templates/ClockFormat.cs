using System.Globalization;
using System.Text;

namespace Oledd.Graphics.Templates;

/// <summary>A format for the time or date, written as for strftime and date(1).</summary>
internal sealed class ClockFormat
{
    private static readonly (string Code, string Pattern)[] Codes =
    [
        ("%H", "HH"), ("%-H", "H"), ("%I", "hh"), ("%-I", "h"), ("%M", "mm"), ("%S", "ss"), ("%p", "tt"),
        ("%d", "dd"), ("%-d", "d"), ("%m", "MM"), ("%-m", "M"), ("%y", "yy"), ("%Y", "yyyy"),
        ("%a", "ddd"), ("%A", "dddd"), ("%b", "MMM"), ("%B", "MMMM"),
        ("%F", "yyyy-MM-dd"), ("%R", "HH:mm"), ("%T", "HH:mm:ss"), ("%%", "\\%"),
    ];

    private readonly string _pattern;

    /// <exception cref="FormatException">The text is no such format.</exception>
    public ClockFormat(string text)
    {
        if (!text.Contains('%', StringComparison.Ordinal))
        {
            throw new FormatException("a time or date is formatted as by strftime, such as %H:%M:%S");
        }

        var pattern = new StringBuilder();
        while (text.Length > 0)
        {
            (string code, string meaning) = text[0] == '%' ? CodeAt(text) : (text[..1], $"\\{text[0]}");
            Step = code is "%S" or "%T" ? TimeSpan.FromSeconds(1) : Step;

            // The empty quotes keep neighbours apart, and a lone letter from being taken for a standard format.
            pattern.Append(meaning).Append("''");
            text = text[code.Length..];
        }

        _pattern = pattern.ToString();
    }

    /// <summary>How often the result can change.</summary>
    public TimeSpan Step { get; } = TimeSpan.FromMinutes(1);

    /// <summary>Gives the length written, or 0 if there is no room.</summary>
    public int Write(DateTime time, Span<char> text) =>
        time.TryFormat(text, out int length, _pattern, CultureInfo.InvariantCulture) ? length : 0;

    private static (string Code, string Pattern) CodeAt(string text) =>
        Array.FindIndex(Codes, known => text.StartsWith(known.Code, StringComparison.Ordinal)) is >= 0 and int index
            ? Codes[index]
            : throw new FormatException($"the codes are {string.Join(' ', Codes.Select(known => known.Code))}");
}
