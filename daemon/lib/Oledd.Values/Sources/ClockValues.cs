using Oledd.Values.Formats;

namespace Oledd.Values.Sources;

/// <summary>The time and the date. They have no probe, because templates take them from the clock.</summary>
internal static class ClockValues
{
    public static readonly ValueSource Source = new("clock",
    [
        new("time", "local time, `20:48`; a new time zone or a clock that was set shows within a minute", _ => default),
        new("date", "local date, `2025-09-24`", _ => default),
    ]);

    /// <summary>The time or the date as scripts get it, whatever the locale.</summary>
    public static string Show(string name, DateTime time)
    {
        Span<char> text = stackalloc char[Value.LongestText];
        ClockFormat format = ClockFormat.Parse(name, format: null)(Locale.Default)!;
        return text[..format.Write(time, Language.English, text)].ToString();
    }
}
