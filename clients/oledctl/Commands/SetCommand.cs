using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Feeding;
using Oledd.Control.Terminal;
using Oledd.Values;

namespace Oledd.Control.Commands;

internal sealed class SetCommand() : Verb(
    "set", "Publish a value for templates, bars and graphs, or those that a program prints.",
    Key, Content, AsList, Prefix, Ttl, Transient)
{
    private static readonly Argument<string> Key = Parameters.Required(
        "NAME", "What templates call it, or - alone to read NAME=VALUE, KEY: VALUE or JSON from standard input.");
    private static readonly Argument<string?> Content =
        Parameters.Optional("VALUE", "A number or a text, or - for each line of standard input in turn.");
    private static readonly Option<bool> AsList =
        Parameters.Flag("--list", "VALUE is numbers with blanks or ; between them.");
    private static readonly Option<string?> Prefix =
        Parameters.Text("--prefix", "TEXT", "Put this and a dot before names.");
    private static readonly Option<TimeSpan?> Ttl =
        Parameters.Duration("--ttl", "Show a dash instead after this long.");
    private static readonly Option<bool> Transient = Parameters.Flag("--transient", "Keep it only while oledctl runs.");

    public override IReadOnlyList<string> Examples =>
        ["oledctl set water 41.5 --ttl 5min", "mosquitto_sub -t zigbee2mqtt/kitchen | oledctl set --prefix kitchen -"];

    /// <summary>What --prefix puts before names.</summary>
    public static string Completed(string? prefix) => prefix switch
    {
        null or "" => "",
        _ when !ValueName.IsValid(prefix) => throw new UsageException($"--prefix: {ValueName.Rule}"),
        [.., '.' or '_' or '-'] => prefix,
        _ => $"{prefix}.",
    };

    protected override Task RunAsync(ParseResult given)
    {
        string prefix = Completed(given.GetValue(Prefix));
        bool isList = given.GetValue(AsList);
        return (given.GetRequiredValue(Key), given.GetValue(Content)) switch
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

    private static async Task SetAsync(ParseResult given, string name, PublishedValue value)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await oled.PublishAsync(name, value, given.GetValue(Ttl), given.GetValue(Transient), wait: true);
        if (given.GetValue(Transient))
        {
            await Interruption.RunAsync(cancel => Task.Delay(Timeout.Infinite, cancel));
        }
    }

    private static async Task FeedAsync(ParseResult given, Func<IUpdates, LineFormat> format)
    {
        await using OleddClient oled = await given.ConnectAsync();
        var feed = new Feed(oled, given.GetValue(Ttl), given.GetValue(Transient));
        await Interruption.RunAsync(cancel => feed.RunAsync(format(feed), cancel));
    }
}
