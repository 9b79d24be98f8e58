using System.Globalization;

namespace Oledd.Daemon.Care;

/// <summary>A span of local time, which may cross midnight.</summary>
internal readonly record struct NightHours(TimeOnly Start, TimeOnly End)
{
    public bool Contains(TimeOnly time) => time.IsBetween(Start, End);

    /// <summary>Reads "23:00-07:00", "23-7" and the like.</summary>
    public static NightHours? Parse(string text)
    {
        return text.Split(['-', '–']) is [string from, string to]
            && ParseTime(from) is { } start
            && ParseTime(to) is { } end
            && start != end
            ? new NightHours(start, end)
            : null;
    }

    private static TimeOnly? ParseTime(string text)
    {
        string[] parts = text.Trim().Split([':', '.'], 2);
        int hour = Number(parts[0]);
        int minute = parts is [_, string digits] ? (digits.Length == 2 ? Number(digits) : -1) : 0;
        return (hour, minute) is ( >= 0 and < 24, >= 0 and < 60) or (24, 0) ? new TimeOnly(hour % 24, minute) : null;
    }

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;
}
