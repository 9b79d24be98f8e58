using System.Globalization;
using Oledd.Base.Ini;
using Oledd.Daemon.Care;
using Oledd.Devices.Gpio;
using Oledd.Values.Formats;

namespace Oledd.Daemon.Configuration;

/// <summary>The kinds of value that only the daemon's configuration has.</summary>
internal static class Syntax
{
    public static Syntax<bool> TwelveHours => new(Locale.ParseTimeFormat, _ => "use 24h or 12h");

    public static Syntax<int> Percent => PercentFrom(0);

    public static Syntax<CurvePoint> Point => new(
        ParsePoint, _ => "use points such as 0:10 200:100, each a reading, a colon and a percentage from 0 to 100");

    public static Syntax<int> Rotation => new(
        text => IniSyntax.Whole(0, 270).Parse(text) is int degrees && degrees % 90 == 0 ? degrees : null,
        _ => "use 0, 90, 180 or 270");

    public static Syntax<Pin> Line => new(
        text => Pin.TryParse(text, out Pin pin) ? pin : null,
        _ => "use a line name such as GPIO25, or gpiochipN:OFFSET from gpioinfo; a leading ! inverts it");

    public static Syntax<int> Frequency => new(ParseFrequency, _ => "use a frequency such as 400kHz or 8MHz");

    public static Syntax<NightHours> Hours => new(NightHours.Parse, _ => "use two different times such as 23:00-07:00");

    public static Syntax<int> PercentFrom(int min) => new(
        text => IniSyntax.Whole(min, 100).Parse(text.TrimEnd('%').TrimEnd()),
        _ => $"use a percentage from {min} to 100");

    public static Syntax<TimeSpan> Duration => new(
        text => Durations.TryParse(text, out TimeSpan duration) && duration >= TimeSpan.FromMilliseconds(100)
            ? duration
            : null,
        _ => $"use a duration of at least 100ms, such as {Durations.Examples}");

    public static Syntax<T> Choice<T>()
        where T : struct, Enum => OneOf(Enum.GetValues<T>(), Choices.Spelling);

    public static Syntax<T> OneOf<T>(T[] values, Func<T, string> spell)
        where T : struct
    {
        string[] words = [.. values.Select(spell)];
        return new Syntax<T>(Find, Advise);

        T? Find(string text)
        {
            int index = Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
            return index < 0 ? null : values[index];
        }

        string Advise(string text) => Names.Nearest(text, words) is { } nearest
            ? $"did you mean '{nearest}'? Use {Names.List(words)}"
            : $"use {Names.List(words)}";
    }

    private static CurvePoint? ParsePoint(string text) =>
        text.Split(':') is [string left, string right]
        && double.TryParse(left, NumberStyles.Float, CultureInfo.InvariantCulture, out double reading)
        && float.IsFinite((float)reading)
        && Percent.Parse(right) is { } percent
            ? new CurvePoint(reading, percent)
            : null;

    private static int? ParseFrequency(string text)
    {
        text = text.ToLowerInvariant();
        text = text.EndsWith("hz", StringComparison.Ordinal) ? text[..^2] : text;
        (string digits, double unit) = text switch
        {
            [.. string rest, 'k'] => (rest, 1e3),
            [.. string rest, 'm'] => (rest, 1e6),
            _ => (text, 1),
        };
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double count);
        return isNumber && count * unit is >= 1e3 and <= 1e9 ? (int)Math.Round(count * unit) : null;
    }
}
