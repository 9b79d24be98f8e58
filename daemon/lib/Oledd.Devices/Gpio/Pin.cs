using System.Globalization;

namespace Oledd.Devices.Gpio;

/// <summary>A GPIO line, by its name (<c>GPIO25</c>) or by chip and offset (<c>gpiochipN:OFFSET</c>).</summary>
public readonly record struct Pin
{
    private const string ChipPrefix = "gpiochip";
    private const int LongestLineName = 31;

    /// <summary>The name of the line, or of its chip when there is an <see cref="Offset"/>.</summary>
    internal string Name { get; private init; }

    internal int? Offset { get; private init; }

    /// <summary>Whether high and low change places, as a leading <c>!</c> asks.</summary>
    public bool IsInverted { get; private init; }

    /// <summary>The line alone, whatever its polarity.</summary>
    public Pin Line => this with { IsInverted = false };

    public static bool TryParse(string text, out Pin pin)
    {
        pin = default;
        bool inverted = text.StartsWith('!');
        string name = inverted ? text[1..] : text;
        if (name.Length is 0 or > LongestLineName || name.Any(letter => letter is <= ' ' or > '~' or '!' or ','))
        {
            return false;
        }

        if (name.StartsWith(ChipPrefix, StringComparison.Ordinal))
        {
            if (name[ChipPrefix.Length..].Split(':') is not [var chip, var line]
                || Number(chip) is not { } number
                || Number(line) is not { } offset)
            {
                return false;
            }

            pin = new Pin { Name = $"{ChipPrefix}{number}", Offset = offset, IsInverted = inverted };
            return true;
        }

        // A bare number could be a header pin or a line of any chip, and a wrong guess drives someone else's wire.
        if (name.Contains(':') || !name.Any(char.IsAsciiLetter))
        {
            return false;
        }

        pin = new Pin { Name = name, IsInverted = inverted };
        return true;
    }

    public override string ToString() => (IsInverted ? "!" : "") + (Offset is null ? Name : $"{Name}:{Offset}");

    private static int? Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
