using System.Globalization;

namespace Oledd.Values.Formats;

/// <summary>A format for the time or date, written as for strftime and date(1).</summary>
public sealed class ClockFormat
{
    // The framework has no pattern for %e and %j, and knows the names in English only.
    private static readonly (string Code, string Pattern)[] Codes =
    [
        ("%H", "HH"), ("%-H", "H"), ("%I", "hh"), ("%-I", "h"), ("%M", "mm"), ("%S", "ss"), ("%p", "tt"),
        ("%d", "dd"), ("%-d", "d"), ("%e", ""), ("%j", ""), ("%m", "MM"), ("%-m", "M"), ("%y", "yy"), ("%Y", "yyyy"),
        ("%a", ""), ("%A", ""), ("%b", ""), ("%B", ""),
        ("%F", "yyyy-MM-dd"), ("%R", "HH:mm"), ("%T", "HH:mm:ss"), ("%%", "\\%"),
    ];

    private static readonly ClockFormat Iso = new("%F");
    private static readonly ClockFormat TwentyFourHours = new("%R");
    private static readonly ClockFormat TwelveHours = new("%-I:%M %p");
    private static readonly ClockFormat TwelveHoursAlone = new("%-I:%M");
    private static readonly ClockFormat Period = new("%p");

    private readonly List<(string Code, string Pattern)> _parts = [];

    /// <exception cref="FormatException">The text is no such format.</exception>
    public ClockFormat(string text)
    {
        while (text.Length > 0)
        {
            (string code, string meaning) = text[0] == '%' ? CodeAt(text) : (text[..1], $"\\{text[0]}");
            Step = code is "%S" or "%T" ? TimeSpan.FromSeconds(1) : Step;

            // The empty quotes keep a lone letter from being taken for a standard format.
            _parts.Add((code, $"{meaning}''"));
            text = text[code.Length..];
        }
    }

    /// <summary>How often the result can change.</summary>
    public TimeSpan Step { get; } = TimeSpan.FromMinutes(1);

    /// <summary>What a format after "time" or "date" comes to in each locale. Null stands for no text at all.</summary>
    /// <exception cref="FormatException">The text is no such format.</exception>
    public static Func<Locale, ClockFormat?> Parse(string name, string? format)
    {
        if (format is not null && format.Contains('%', StringComparison.Ordinal))
        {
            var given = new ClockFormat(format);
            return _ => given;
        }

        return (name, format?.Trim().ToLowerInvariant()) switch
        {
            ("time", null) => locale => locale.HasTwelveHours ? TwelveHours : TwentyFourHours,
            ("time", "short") => locale => locale.HasTwelveHours ? TwelveHoursAlone : TwentyFourHours,
            ("time", "period") => locale => locale.HasTwelveHours ? Period : null,
            ("date", null) => _ => Iso,
            ("date", "short") => locale => locale.Language.ShortDate,
            ("date", "long") => locale => locale.Language.LongDate,
            _ => throw new FormatException(
                "a time or date is formatted as by strftime, such as %H:%M:%S, or with "
                + (name == "time" ? "short or period" : "short or long")),
        };
    }

    /// <summary>Gives the length written, or 0 if there is no room.</summary>
    public int Write(DateTime time, Language language, Span<char> text)
    {
        int length = 0;
        foreach ((string code, string pattern) in _parts)
        {
            Span<char> rest = text[length..];
            int written;
            bool fits = code switch
            {
                "%e" => time.TryFormat(rest, out written, time.Day < 10 ? " d" : "dd", CultureInfo.InvariantCulture),
                "%j" => time.DayOfYear.TryFormat(rest, out written, "D3", CultureInfo.InvariantCulture),
                "%a" or "%A" => rest.TryWrite($"{language.Day(time.DayOfWeek, isShort: code == "%a")}", out written),
                "%b" or "%B" => rest.TryWrite($"{language.Month(time.Month, isShort: code == "%b")}", out written),
                _ => time.TryFormat(rest, out written, pattern, CultureInfo.InvariantCulture),
            };
            if (!fits)
            {
                return 0;
            }

            length += written;
        }

        return length;
    }

    private static (string Code, string Pattern) CodeAt(string text)
    {
        if (Array.FindIndex(Codes, known => text.StartsWith(known.Code, StringComparison.Ordinal)) is >= 0 and int at)
        {
            return Codes[at];
        }

        string wrong = string.Concat(text.EnumerateRunes().Take(text is [_, '-', ..] ? 3 : 2));
        string all = string.Join(' ', Codes.Select(known => known.Code));
        throw new FormatException($"there is no code '{wrong}'; the codes are {all}");
    }
}
