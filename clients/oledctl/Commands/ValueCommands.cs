using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Layers.Reading;
using Oledd.Layers.Templates;
using Oledd.Layers.Values;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class SetCommand : Verb
{
    private const int LongestList = 16 << 10;

    private readonly Argument<string> _name = Parameters.Required("NAME", "What templates call it.");
    private readonly Argument<string> _value =
        Parameters.Required("VALUE", "A number or a text, or - for standard input.");
    private readonly Option<bool> _list = Parameters.Flag("--list", "VALUE is numbers with blanks or ; between them.");
    private readonly Option<TimeSpan?> _ttl = Parameters.Duration("--ttl", "Show a dash instead after this long.");

    public SetCommand()
        : base("set", "Publish a value for templates, bars and graphs.")
    {
        Add(_name);
        Add(_value);
        Add(_list);
        Add(_ttl);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        (string name, string argument) = (given.GetRequiredValue(_name), given.GetRequiredValue(_value));
        double[]? numbers = given.GetValue(_list) ? NumbersIn(Input.TextOf(argument, LongestList)) : null;
        string? text = numbers is null ? Input.TextOf(argument, Template.LongestValue) : null;
        await using OleddClient oled = await given.ConnectAsync();
        await (numbers is null
            ? oled.SetValueAsync(name, text!, given.GetValue(_ttl), wait: true)
            : oled.SetNumbersAsync(name, numbers, given.GetValue(_ttl), wait: true));
    }

    private static double[] NumbersIn(string text) =>
        Array.ConvertAll(
            text.Split([' ', '\t', '\r', '\n', ';'], StringSplitOptions.RemoveEmptyEntries),
            word => PublishedValue.NumberIn(word)
                ?? throw new UsageException($"--list takes only numbers, not {SafeText.Quote(word)}"));
}

internal sealed class UnsetCommand : Verb
{
    private readonly Argument<string> _name = Parameters.Required("NAME", "The value.");

    public UnsetCommand()
        : base("unset", "Withdraw a published value.")
    {
        Add(_name);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await oled.RemoveValueAsync(given.GetRequiredValue(_name), wait: true);
    }
}

internal sealed class GetCommand : ReportVerb
{
    private readonly Argument<string> _name = Parameters.Required("NAME", "A value, such as ip or 'disk(/home)'.");

    public GetCommand()
        : base("get", "Print a value as the daemon reads it, or say why it can't.")
    {
        Add(_name);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        ValueReading reading = await oled.GetValueAsync(given.GetRequiredValue(_name));
        Print(given, reading, Lines);
        if (reading.Text is null)
        {
            throw new IOException($"{reading.Name}: {reading.Reason}");
        }
    }

    // A mount point may have blanks in it, so each entry gets a line.
    private static string Lines(ValueReading reading) => reading.Text is null
        ? ""
        : string.Concat((reading.Entries ?? [reading.Text]).Select(line => SafeText.Escape(line) + "\n"));
}

internal sealed class ValuesCommand : ReportVerb
{
    private readonly Option<bool> _all = Parameters.Flag("--all", "Read every value that this machine offers.");

    public ValuesCommand()
        : base("values", "List the published values, or all values.")
    {
        Add(_all);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        if (given.GetValue(_all))
        {
            Print(given, await oled.ListReadingsAsync(), list => Table.Of(
                [["NAME", "VALUE"], .. list.Readings.Select(Row)]));
            return;
        }

        Print(given, await oled.ListValuesAsync(), list => Table.Of(
            [["NAME", "TTL", "UID", "VALUE"], .. list.Values.Select(Row)]));
    }

    private static string?[] Row(ValueReading reading) => [reading.Name, reading.Text ?? $"- ({reading.Reason})"];

    private static string?[] Row(ValueInfo value) =>
        [value.Name, Table.Seconds(value.Ttl), $"{value.Owner}", value.Value];
}
