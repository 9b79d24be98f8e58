using System.Globalization;

namespace Oledd.Base;

/// <summary>Durations as people write them in configuration, layers and command lines.</summary>
public static class Durations
{
    public const string Examples = "500ms, 10s, 5min, 2h or never";

    public static readonly TimeSpan Longest = TimeSpan.FromDays(3650);

    /// <summary>A bare number is seconds, and "never" or "off" is <see cref="Moment.Never"/>.</summary>
    public static bool TryParse(string text, out TimeSpan duration)
    {
        text = text.Trim().ToLowerInvariant();
        if (text is "never" or "off")
        {
            duration = Moment.Never;
            return true;
        }

        int digits = text.AsSpan().LastIndexOfAnyExceptInRange('a', 'z') + 1;
        const NumberStyles plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        duration = default;
        return double.TryParse(text.AsSpan(0, digits), plain, CultureInfo.InvariantCulture, out double count)
            && SecondsIn(text[digits..]) is { } unit
            && TryFromSeconds(count * unit, out duration);
    }

    public static bool TryFromSeconds(double seconds, out TimeSpan duration)
    {
        bool valid = seconds >= 0 && seconds <= Longest.TotalSeconds;
        duration = valid ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)) : default;
        return valid;
    }

    private static double? SecondsIn(string unit) => unit switch
    {
        "ms" or "millisecond" or "milliseconds" => 0.001,
        "" or "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "m" or "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86400,
        _ => null,
    };
}
