using System.Globalization;

namespace Oledd.Values.Formats;

/// <summary>The part of a placeholder after the colon: <c>[width][.decimals][unit]</c>.</summary>
/// <param name="Width">Shorter results get spaces in front.</param>
public readonly record struct NumberFormat(Unit? Unit = null, int? Decimals = null, int Width = 0)
{
    private const int Widest = 64;

    private static readonly string[] ByteSuffixes = ["B", "K", "M", "G", "T", "P"];
    private static readonly string[] BitSuffixes = ["b", "kb", "Mb", "Gb", "Tb"];
    private static readonly string[] SiSuffixes = ["", "k", "M", "G", "T"];

    public static NumberFormat Bytes => new(Formats.Unit.Bytes);

    /// <summary>Whether whole numbers are rounded up, as df(1) does with its percentages.</summary>
    public bool RoundsUp { get; init; }

    /// <summary>Whether the number is in degrees Celsius, so that the locale may turn it into Fahrenheit.</summary>
    public bool IsTemperature { get; init; }

    /// <exception cref="FormatException">The text is no such format.</exception>
    public static NumberFormat Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int digits = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
        int width = 0;
        if (digits > 0 && (!int.TryParse(text[..digits], CultureInfo.InvariantCulture, out width) || width > Widest))
        {
            throw new FormatException($"the width is at most {Widest}");
        }

        text = text[digits..];
        int? decimals = text is ['.', >= '0' and <= '9', ..] ? text[1] - '0' : null;
        text = text[(decimals is null ? 0 : 2)..].TrimStart();
        Unit? unit = text.ToString().ToLowerInvariant() switch
        {
            "" or "f" => null, // ".1f" is a habit from C and Python
            "number" or "celsius" => Formats.Unit.Number,
            "bytes" => Formats.Unit.Bytes,
            "bits" => Formats.Unit.Bits,
            "si" => Formats.Unit.Si,
            "fahrenheit" => Formats.Unit.Fahrenheit,
            "degrees" => Formats.Unit.DegreesCelsius,
            "duration" => Formats.Unit.Duration,
            "minutes" => Formats.Unit.Minutes,
            "kb" or "kib" => Formats.Unit.Kibibytes,
            "mb" or "mib" => Formats.Unit.Mebibytes,
            "gb" or "gib" => Formats.Unit.Gibibytes,
            "tb" or "tib" => Formats.Unit.Tebibytes,
            "mbit" => Formats.Unit.Megabits,
            "kilo" => Formats.Unit.Kilo,
            "mega" => Formats.Unit.Mega,
            "giga" => Formats.Unit.Giga,
            _ => throw new FormatException(
                "a format is [width][.decimals][unit], with the unit number, bytes, bits, si, celsius, fahrenheit, "
                + "degrees, duration, minutes, KB, MB, GB, TB, Mbit, kilo, mega or giga"),
        };
        return new NumberFormat(unit, decimals, width);
    }

    /// <summary>Gives the length written, or 0 if there is no room.</summary>
    public int Write(double number, Span<char> text) => Unit switch
    {
        Formats.Unit.Bytes => WriteScaled(number, 1024, ByteSuffixes, text),
        Formats.Unit.Bits => WriteScaled(number * 8, 1000, BitSuffixes, text),
        Formats.Unit.Si => WriteScaled(number, 1000, SiSuffixes, text),
        Formats.Unit.Fahrenheit => WriteFixed(ToFahrenheit(number), Decimals ?? 0, "", text),
        Formats.Unit.DegreesCelsius => WriteFixed(number, Decimals ?? 0, "°C", text),
        Formats.Unit.DegreesFahrenheit => WriteFixed(ToFahrenheit(number), Decimals ?? 0, "°F", text),
        Formats.Unit.Duration => WriteDuration(number, text),
        Formats.Unit.Minutes => WriteMinutes(number, text),
        Formats.Unit.Kibibytes => WriteFixed(number / (1L << 10), Decimals ?? 0, "", text),
        Formats.Unit.Mebibytes => WriteFixed(number / (1L << 20), Decimals ?? 0, "", text),
        Formats.Unit.Gibibytes => WriteFixed(number / (1L << 30), Decimals ?? 1, "", text),
        Formats.Unit.Tebibytes => WriteFixed(number / (1L << 40), Decimals ?? 1, "", text),
        Formats.Unit.Megabits => WriteFixed(number * 8 / 1e6, Decimals ?? 1, "", text),
        Formats.Unit.Kilo => WriteFixed(number / 1e3, Decimals ?? 0, "", text),
        Formats.Unit.Mega => WriteFixed(number / 1e6, Decimals ?? 0, "", text),
        Formats.Unit.Giga => WriteFixed(number / 1e9, Decimals ?? 1, "", text),
        _ when RoundsUp && Decimals is null or 0 => WriteFixed(Math.Ceiling(number), 0, "", text),
        _ => WriteFixed(number, Decimals ?? 0, "", text),
    };

    private static double ToFahrenheit(double celsius) => celsius * 1.8 + 32;

    private int WriteScaled(double number, int factor, string[] suffixes, Span<char> text)
    {
        int power = 0;
        for (; Math.Abs(number) >= 999.5 && power < suffixes.Length - 1; power++)
        {
            number /= factor;
        }

        return WriteFixed(number, Decimals ?? (power > 0 && Math.Abs(number) < 9.95 ? 1 : 0), suffixes[power], text);
    }

    private static int WriteFixed(double number, int decimals, string suffix, Span<char> text)
    {
        // Adding 0 turns -0 into 0.
        number = Math.Round(number, decimals, MidpointRounding.AwayFromZero) + 0.0;
        bool fits = number.TryFormat(text, out int length, ['F', (char)('0' + decimals)], CultureInfo.InvariantCulture)
            && double.IsFinite(number) && suffix.TryCopyTo(text[length..]);
        return fits ? length + suffix.Length : 0;
    }

    private static int WriteDuration(double seconds, Span<char> text)
    {
        const int minute = 60, hour = 60 * minute, day = 24 * hour;
        (int unit, string suffix, int minorUnit, string minorSuffix) = Math.Abs(seconds) switch
        {
            < minute => (1, "s", 0, ""),
            < hour => (minute, "m", 0, ""),
            < day => (hour, "h ", minute, "m"),
            _ => (day, "d ", hour, "h"),
        };
        int length = WriteFixed(Math.Truncate(seconds / unit), 0, suffix, text);
        return minorUnit == 0 || length == 0
            ? length
            : length + WriteFixed(Math.Truncate(Math.Abs(seconds) % unit / minorUnit), 0, minorSuffix, text[length..]);
    }

    private static int WriteMinutes(double seconds, Span<char> text)
    {
        string sign = seconds <= -1 ? "-" : "";
        double whole = Math.Floor(Math.Abs(seconds));
        double hours = Math.Floor(whole / 3600);
        (int minute, int second) = Math.DivRem((int)(whole % 3600), 60);
        bool fits = hours == 0
            ? text.TryWrite(CultureInfo.InvariantCulture, $"{sign}{minute}:{second:00}", out int length)
            : text.TryWrite(CultureInfo.InvariantCulture, $"{sign}{hours:F0}:{minute:00}:{second:00}", out length);
        return fits && double.IsFinite(seconds) ? length : 0;
    }
}

/// <summary>How a number is scaled and labelled.</summary>
public enum Unit
{
    /// <summary>As it is.</summary>
    Number,

    /// <summary>In powers of 1024, as df -h does: 512B, 1.5K, 23M.</summary>
    Bytes,

    /// <summary>Bytes as bits, in powers of 1000: 800b, 1.5kb, 23Mb.</summary>
    Bits,

    /// <summary>In powers of 1000: 999, 1.5k, 23M.</summary>
    Si,

    /// <summary>Degrees Celsius as degrees Fahrenheit.</summary>
    Fahrenheit,

    // With the unit after the number: 47°C, 117°F.
    DegreesCelsius,
    DegreesFahrenheit,

    /// <summary>Seconds in their two largest units: 45s, 12m, 3h 5m, 12d 4h.</summary>
    Duration,

    /// <summary>Seconds as a player shows them: 3:07, 1:02:03.</summary>
    Minutes,

    // Fixed units give the number alone, so that a template can say "1.4/23.5 GB".
    Kibibytes,
    Mebibytes,
    Gibibytes,
    Tebibytes,
    Megabits,
    Kilo,
    Mega,
    Giga,
}
