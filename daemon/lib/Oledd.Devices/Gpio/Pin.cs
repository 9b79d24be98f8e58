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
        bool inverted = text.StartsWith('!');
        Pin? line = ParseLine(inverted ? text[1..] : text);
        pin = line is { } found ? found with { IsInverted = inverted } : default;
        return line is not null;
    }

    public override string ToString() => (IsInverted ? "!" : "") + (Offset is null ? Name : $"{Name}:{Offset}");

    private static Pin? ParseLine(string name)
    {
        if (name.Length is 0 or > LongestLineName || name.Any(letter => letter is <= ' ' or > '~' or '!' or ','))
        {
            return null;
        }

        if (name.StartsWith(ChipPrefix, StringComparison.Ordinal))
        {
            return Array.ConvertAll(name[ChipPrefix.Length..].Split(':'), Number) is [int chip, int offset]
                ? new Pin { Name = $"{ChipPrefix}{chip}", Offset = offset }
                : null;
        }

        // A bare number could be a header pin or a line of any chip, and a wrong guess drives someone else's wire.
        return !name.Contains(':') && name.Any(char.IsAsciiLetter) ? new Pin { Name = name } : null;
    }

    private static int? Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
