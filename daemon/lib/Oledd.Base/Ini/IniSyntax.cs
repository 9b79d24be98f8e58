using System.Globalization;

namespace Oledd.Base.Ini;

/// <summary>The kinds of value that the configurations of the daemon and of the sensors both have.</summary>
public static class IniSyntax
{
    public static Syntax<bool> YesNo => new(
        text => text.ToLowerInvariant() switch
        {
            "yes" or "true" or "on" or "1" => true,
            "no" or "false" or "off" or "0" => false,
            _ => null,
        },
        _ => "use yes or no");

    /// <summary>Takes every form that datasheets and tools print: hex or decimal, in 7 or 8 bits.</summary>
    public static Syntax<int> PanelAddress => new(
        text => Address(text, number => number switch
        {
            0x3C or 0x3D => number,
            0x78 or 0x7A => number / 2,
            _ => null,
        }),
        _ => "use 0x3c or 0x3d (also written 3C, 60 or, in 8-bit form, 0x78)");

    public static Syntax<int> MuxAddress => new(
        text => Address(text, number => number is >= 0x70 and <= 0x77 ? number : null),
        _ => "use 0x70 to 0x77");

    public static Syntax<int> Whole(int min, int max) => new(
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= min && number <= max
            ? number
            : null,
        _ => $"use a whole number from {min} to {max}");

    /// <summary>Tries the text as decimal and then as hex, until <paramref name="accept"/> takes it.</summary>
    public static int? Address(string text, Func<int, int?> accept)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && accept(number) is { } address)
        {
            return address;
        }

        string digits = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text.TrimEnd('h', 'H');
        bool isHex = int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out number);
        return isHex ? accept(number) : null;
    }
}
