using System.Globalization;

namespace Oledd.Values;

/// <summary>A client's value. A text that is a number, with or without a unit, is a number too.</summary>
/// <param name="Expires">The moment from which it counts as missing, or <see cref="Moment.Never"/>.</param>
public sealed record PublishedValue(string Text, TimeSpan Expires, uint Owner = 0)
{
    public const int LongestList = 256;
    public const int MostPerUser = 256;

    /// <summary>How many names one request may set or withdraw.</summary>
    public const int MostChanges = 1024;

    /// <summary>Set if the value is a list of numbers. The text is then empty.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }

    /// <summary>Also takes what scripts print in other locales, and percentages: 41,5 and 41%.</summary>
    public static double? NumberIn(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        text = text.EndsWith('%') ? text[..^1].TrimEnd() : text;
        if (text.Length > Value.LongestText)
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        bool parses = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return parses && double.IsFinite(number) ? number : null;
    }

    /// <summary>Whether both have the same text or numbers.</summary>
    public bool ReadsAs(PublishedValue other) => Numbers is null || other.Numbers is null
        ? Numbers == other.Numbers && Text == other.Text
        : Numbers.SequenceEqual(other.Numbers);

    public Value Read()
    {
        if (Numbers is not null)
        {
            string? reason = Numbers.Count == 0 ? "the list is empty" : null;
            return new Value { Numbers = Numbers, Until = Expires, Reason = reason };
        }

        double? plain = NumberIn(Text);
        double? measured = plain is null ? Measurement.NumberIn(Text) : null;
        return new Value(Text, plain ?? measured) { Until = Expires, HasUnit = measured is not null };
    }
}
