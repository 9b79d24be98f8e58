using System.Globalization;
using Oledd.Graphics;

namespace Oledd.Layers.Reading;

/// <summary>Durations as people write them in configuration, layers and command lines.</summary>
public static class Durations
{
    public const string Examples = "500ms, 10s, 5min, 2h or never";

    public static readonly TimeSpan Longest = TimeSpan.FromDays(3650);

    private static readonly (string Suffix, double Seconds)[] Units =
        [("ms", 0.001), ("sec", 1), ("s", 1), ("min", 60), ("m", 60), ("h", 3600), ("d", 86400), ("", 1)];

    /// <summary>A bare number is seconds, and "never" is <see cref="Moment.Never"/>.</summary>
    public static bool TryParse(string text, out TimeSpan duration)
    {
        text = text.Trim();
        if (text.Equals("never", StringComparison.OrdinalIgnoreCase))
        {
            duration = Moment.Never;
            return true;
        }

        (string suffix, double unit) = Units.First(u => text.EndsWith(u.Suffix, StringComparison.OrdinalIgnoreCase));
        const NumberStyles plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        duration = default;
        return double.TryParse(text.AsSpan()[..^suffix.Length], plain, CultureInfo.InvariantCulture, out double count)
            && TryFromSeconds(count * unit, out duration);
    }

    public static bool TryFromSeconds(double seconds, out TimeSpan duration)
    {
        bool valid = seconds >= 0 && seconds <= Longest.TotalSeconds;
        duration = valid ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)) : default;
        return valid;
    }
}
