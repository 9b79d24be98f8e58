using System.Globalization;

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
    public static string Show(string name, DateTime time) =>
        time.ToString(name == "time" ? "HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture);
}
