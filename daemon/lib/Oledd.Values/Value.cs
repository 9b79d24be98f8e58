using System.Globalization;
using Oledd.Values.Formats;

namespace Oledd.Values;

/// <summary>What a live value is right now: a text, a number, both, or neither if it is missing.</summary>
/// <param name="Format">How the number is shown unless a template says otherwise.</param>
public readonly record struct Value(string? Text = null, double? Number = null, NumberFormat Format = default)
{
    /// <summary>The most characters that a value takes up in a template.</summary>
    public const int LongestText = 256;

    /// <summary>A list of numbers that a client published.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }

    /// <summary>What a repeat runs over, such as the disks. Each entry is an argument for other values.</summary>
    public IReadOnlyList<string>? Entries { get; init; }

    /// <summary>Why there is no reading, where that is known.</summary>
    public string? Reason { get; init; }

    /// <summary>What a template shows instead of a dash while there is no reading, such as "no link".</summary>
    public string? StandIn { get; init; }

    /// <summary>Whether the text has a unit after the number, so that no format may be applied to it.</summary>
    public bool HasUnit { get; init; }

    /// <summary>An empty list counts as none.</summary>
    public bool HasReading => Text is not null || Number is not null || Numbers?.Count > 0 || Entries?.Count > 0;

    /// <summary>The moment when it is worth reading again.</summary>
    public TimeSpan Until { get; init; } = Moment.Never;

    /// <summary>Whether a reading is on its way. Meanwhile this is the last one, if there was any.</summary>
    public bool IsPending { get; init; }

    public static Value Missing(string? reason) => new(Text: null) { Reason = reason };

    internal static Value Of(double? number, NumberFormat format = default) => new(Text: null, number, format);

    internal static Value Of(double? number, string? ifNull, NumberFormat format = default) =>
        number is null ? Missing(ifNull) : Of(number, format);

    internal static Value Of(bool answer) => answer ? new("yes", 1) : new("no", 0);

    internal static Value Of(string[]? entries, string ifEmpty) => Missing(ifEmpty) with { Entries = entries };

    /// <summary>As a template without a format shows it, but with lists in full. Null if there is no reading.</summary>
    public string? Show()
    {
        if (!HasReading || Text is not null)
        {
            return Text;
        }

        if (Number is { } number)
        {
            Span<char> text = stackalloc char[LongestText];
            return text[..Format.Write(number, text)].ToString();
        }

        return string.Join(' ', Entries ?? Numbers!.Select(entry => entry.ToString(CultureInfo.InvariantCulture)));
    }
}
