using System.CommandLine;
using Oledd.Base;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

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
