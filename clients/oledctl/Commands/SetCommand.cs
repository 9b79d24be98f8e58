using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Feeding;
using Oledd.Control.Terminal;
using Oledd.Values;

namespace Oledd.Control.Commands;

internal sealed class SetCommand : Verb
{
    private readonly Argument<string> _name = Parameters.Required(
        "NAME", "What templates call it, or - alone to read lines of NAME=VALUE or JSON from standard input.");
    private readonly Argument<string?> _value =
        Parameters.Optional("VALUE", "A number or a text, or - for each line of standard input in turn.");
    private readonly Option<bool> _list = Parameters.Flag("--list", "VALUE is numbers with blanks or ; between them.");
    private readonly Option<string?> _prefix = Parameters.Text("--prefix", "TEXT", "Put this and a dot before names.");
    private readonly Option<TimeSpan?> _ttl = Parameters.Duration("--ttl", "Show a dash instead after this long.");
    private readonly Option<bool> _transient = Parameters.Flag("--transient", "Keep it only while oledctl runs.");

    public SetCommand()
        : base("set", "Publish a value for templates, bars and graphs, or those that a program prints.")
    {
        Add(_name);
        Add(_value);
        Add(_list);
        Add(_prefix);
        Add(_ttl);
        Add(_transient);
    }

    protected override Task RunAsync(ParseResult given)
    {
        string prefix = PrefixIn(given);
        bool isList = given.GetValue(_list);
        return (given.GetRequiredValue(_name), given.GetValue(_value)) switch
        {
            ("-", null) when isList => throw new UsageException("--list goes with a NAME and a VALUE"),
            ("-", null) => FeedAsync(given, updates => new NamedLines(prefix, updates)),
            (_, null) => throw new UsageException("give a VALUE after the NAME, or - to read standard input"),
            (string name, "-") when LiveValues.ProblemWithName(prefix + name) is { } problem =>
                throw new InvalidDataException(problem),
            (string name, "-") => FeedAsync(given, updates => new ValueLines(prefix + name, isList, updates)),
            (string name, string value) => SetAsync(given, prefix + name, isList ? ListIn(value) : TextIn(value)),
        };
    }

    private static PublishedValue TextIn(string argument) => Contents.Of(Input.TextOf(argument, Value.LongestText));

    private static PublishedValue ListIn(string argument)
    {
        try
        {
            return Contents.ListIn(argument);
        }
        catch (FormatException mistake)
        {
            throw new UsageException(mistake.Message);
        }
    }

    private string PrefixIn(ParseResult given) => given.GetValue(_prefix) switch
    {
        null or "" => "",
        string prefix when !ValueName.IsValid(prefix) => throw new UsageException($"--prefix: {ValueName.Rule}"),
        [.., '.' or '_' or '-'] prefix => prefix,
        string prefix => $"{prefix}.",
    };

    private async Task SetAsync(ParseResult given, string name, PublishedValue value)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await oled.PublishAsync(name, value, given.GetValue(_ttl), given.GetValue(_transient), wait: true);
        if (given.GetValue(_transient))
        {
            await Interruption.RunAsync(cancel => Task.Delay(Timeout.Infinite, cancel));
        }
    }

    private async Task FeedAsync(ParseResult given, Func<IUpdates, LineFormat> format)
    {
        await using OleddClient oled = await given.ConnectAsync();
        var feed = new Feed(oled, given.GetValue(_ttl), given.GetValue(_transient));
        await Interruption.RunAsync(cancel => feed.RunAsync(format(feed), cancel));
    }
}
