using System.Buffers;

namespace Oledd.Values;

/// <summary>
/// Finds the number in a text such as "48.3 °C". Only known units count, because addresses, dates, versions and the
/// names of bands start with digits too.
/// </summary>
internal static class Measurement
{
    private const string Prefixes = "nµμumcdhkKMGTP";

    // These may have a prefix, and their letter case matters.
    private const string Symbols =
        "V|A|W|Wh|Ah|VA|VAh|var|VAr|Ω|J|Hz|Pa|bar|m|m2|m3|g|l|L|s|B|iB|b|bit|Bit|ibit|bps|Bps|lx|lm|Sv|S";

    // The last two are how apcaccess wrote its load and temperature in older versions.
    private const string Words =
        "%|‰|°|°C|°F|ºC|ºF|° C|° F|'C|'F|℃|℉|C|F|K|M|G|T|Ki|Mi|Gi|Ti|degC|degF|deg|degrees|celsius|fahrenheit|percent|"
        + "%RH|% RH|RH|volt|volts|VAC|VDC|amp|amps|watt|watts|ohm|ohms|kWh|MHz|GHz|hPa|psi|mmHg|inHg|atm|lux|ppm|ppb|"
        + "dB|dBm|dBA|dBi|rpm|bpm|fps|mph|kph|kmh|kn|kt|knots|mi|ft|in|lb|lbs|oz|gal|byte|bytes|bits|€|$|£|"
        + "sec|secs|second|seconds|min|mins|minute|minutes|h|hr|hrs|hour|hours|day|days|week|weeks|"
        + "Percent Load Capacity|C Internal";

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,");

    /// <summary>The number as it is written, whatever the unit's prefix. Null for any other text.</summary>
    public static double? NumberIn(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        bool isNegative = text is ['-' or '−', ..];
        text = isNegative || text is ['+', ..] ? text[1..] : text;
        int end = text.IndexOfAnyExcept(NumberCharacters);
        if (end <= 0 || !char.IsAsciiDigit(text[end - 1]) || MayGroupThousands(text[..end]))
        {
            return null;
        }

        ReadOnlySpan<char> unit = text[end..].TrimStart();
        foreach (Range part in unit.Split('/'))
        {
            if (!IsUnit(unit[part].TrimEnd("²³")))
            {
                return null;
            }
        }

        double? number = PublishedValue.NumberIn(text[..end]);
        return isNegative ? -number : number;
    }

    /// <summary>"1,200 W" is a thousand times more in London than in Paris.</summary>
    private static bool MayGroupThousands(ReadOnlySpan<char> digits) =>
        digits is [not '0', .., ',', _, _, _] and { Length: <= 7 };

    private static bool IsUnit(ReadOnlySpan<char> unit) =>
        IsAmong(Symbols, unit, StringComparison.Ordinal)
        || (unit.Length > 1 && Prefixes.Contains(unit[0]) && IsAmong(Symbols, unit[1..], StringComparison.Ordinal))
        || IsAmong(Words, unit, StringComparison.OrdinalIgnoreCase);

    private static bool IsAmong(ReadOnlySpan<char> units, ReadOnlySpan<char> unit, StringComparison comparison)
    {
        foreach (Range known in units.Split('|'))
        {
            if (unit.Equals(units[known], comparison))
            {
                return true;
            }
        }

        return false;
    }
}
