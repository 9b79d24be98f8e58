using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Oledd.Panels;

namespace Oledd.Control.CommandLine;

/// <summary>Options and arguments whose errors say what is allowed. One that is not given reads as null.</summary>
internal static class Parameters
{
    // With no value of its own, or "--inverse true" would swallow the text "true".
    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<string[]> Repeated(string name, string placeholder, string description) =>
        new(name) { Description = $"{description} May be repeated.", HelpName = placeholder };

    public static Option<string?> Model(string name, string placeholder, string description)
    {
        Option<string?> option = Text(name, placeholder, description);
        option.CompletionSources.Add(_ => PanelModels.All.Select(model => model.Name));
        return option;
    }

    public static Option<int?> Whole(string name, int min, int max, string description) =>
        Parsed<int>(name, "N", description, $"a whole number from {min} to {max}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= min && number <= max
                ? number
                : null);

    public static Option<int?> Percent(string name, string description) =>
        Parsed<int>(name, "PERCENT", description, "a number from 0 to 100", text =>
            double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double percent)
                && percent is >= 0 and <= 100
                ? (int)Math.Round(percent, MidpointRounding.AwayFromZero)
                : null);

    public static Option<double?> Rate(string name, string description) =>
        Parsed<double>(name, "N", description, "a number from 0.01 to 1000", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double rate)
                && rate is >= 0.01 and <= 1000
                ? rate
                : null);

    public static Option<TimeSpan?> Duration(string name, string description) =>
        Parsed<TimeSpan>(name, "TIME", description, $"a duration such as {Durations.Examples}", text =>
            Durations.TryParse(text, out TimeSpan duration) && duration > TimeSpan.Zero ? duration : null);

    public static Option<(int Width, int Height)?> Size(string name, string description) =>
        Parsed(name, "WxH", description, "a size such as 128x64", ParseSize);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var option =
            new Option<T?>(name) { Description = description, CustomParser = result => ParseChoice<T>(name, result) };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(_ => Choices.Of<T>());
        return option;
    }

    public static Argument<T?> ChoiceArgument<T>(string name, string description)
        where T : struct, Enum
    {
        var argument = new Argument<T?>(name)
        {
            Description = $"{Names.List(Choices.Of<T>())} {description}",
            Arity = ArgumentArity.ZeroOrOne,
            CustomParser = result => ParseChoice<T>(name, result),
        };
        return argument.Suggesting(Choices.Of<T>());
    }

    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> Words(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrMore };

    public static Argument<T> Suggesting<T>(this Argument<T> argument, IReadOnlyList<string> words)
    {
        // Help would otherwise list them in place of the name.
        argument.HelpName = argument.Name;
        argument.CompletionSources.Clear();
        argument.CompletionSources.Add(_ => words);
        return argument;
    }

    /// <summary>Refuses an empty file name, which an unset shell variable gives.</summary>
    public static Argument<T> NamingFile<T>(this Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
            {
                result.AddError($"{argument.Name} must not be empty");
            }
        });
        return argument;
    }

    public static Option<T?> Parsed<T>(
        string name, string placeholder, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result => parse(result.Tokens[^1].Value) ?? Refuse<T>(name, expected, result),
        };

    private static (int Width, int Height)? ParseSize(string text) =>
        text.Split('x', 'X') is [string across, string down]
        && int.TryParse(across, CultureInfo.InvariantCulture, out int width) && width > 0
        && int.TryParse(down, CultureInfo.InvariantCulture, out int height) && height > 0
            ? (width, height)
            : null;

    private static T? ParseChoice<T>(string name, ArgumentResult result)
        where T : struct, Enum =>
        Choices.Find<T>(result.Tokens[^1].Value) ?? Refuse<T>(name, Names.List(Choices.Of<T>()), result);

    private static T? Refuse<T>(string name, string expected, ArgumentResult result)
        where T : struct
    {
        result.AddError($"{name} must be {expected}, not {SafeText.Quote(result.Tokens[^1].Value)}");
        return null;
    }
}
