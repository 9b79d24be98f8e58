using System.Text.RegularExpressions;
using Oledd.Client;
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

    public static Task PublishAsync(
        this OleddClient oled, string name, PublishedValue value, TimeSpan? ttl, bool transient, bool wait = false,
        CancellationToken cancel = default) => (value.Numbers, transient) switch
        {
            (null, false) => oled.SetValueAsync(name, value.Text, ttl, wait, cancel),
            (null, true) => oled.SetTransientValueAsync(name, value.Text, ttl, wait, cancel),
            ({ } numbers, false) => oled.SetNumbersAsync(name, numbers, ttl, wait, cancel),
            ({ } numbers, true) => oled.SetTransientNumbersAsync(name, numbers, ttl, wait, cancel),
        };

    [GeneratedRegex(@"^(?:-?[0-9]{1,20}(?:\.[0-9]{1,20})?;)+\z")]
    private static partial Regex CavaBars();
}
