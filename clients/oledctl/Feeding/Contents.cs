using System.Text.RegularExpressions;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>Texts and lists of numbers as values.</summary>
internal static partial class Contents
{
    public static PublishedValue Of(string text) => new(text, Moment.Never);

    public static PublishedValue Of(IReadOnlyList<double> numbers) => Of("") with { Numbers = numbers };

    /// <summary>A list if it is written as cava does, with a semicolon after each number, and else a text.</summary>
    public static PublishedValue In(string text) => CavaBars().IsMatch(text) ? ListIn(text) : Of(text);

    /// <exception cref="FormatException"/>
    public static PublishedValue ListIn(string text) => Of(Array.ConvertAll(
        text.Split([' ', '\t', '\r', '\n', ';'], StringSplitOptions.RemoveEmptyEntries),
        word => PublishedValue.NumberIn(word)
            ?? throw new FormatException($"--list takes only numbers, not {SafeText.Quote(word)}")));

    [GeneratedRegex(@"^(?:-?[0-9]{1,20}(?:\.[0-9]{1,20})?;)+\z")]
    private static partial Regex CavaBars();
}
