using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class UnsetCommand() : ConnectedVerb("unset", "Withdraw a published value.", Key)
{
    private static readonly Argument<string> Key = Parameters.Required("NAME", "The value.");

    public override IReadOnlyList<string> Examples => ["oledctl unset water"];

    protected override Task RunAsync(ParseResult given, OleddClient oled) =>
        oled.RemoveValueAsync(given.GetRequiredValue(Key), wait: true);
}

internal sealed class GetCommand()
    : ConnectedVerb("get", "Print a value as the daemon reads it, or say why it can't.", Key, Reports.Json)
{
    private static readonly Argument<string> Key = Parameters.Required("NAME", "A value, such as ip or 'disk(/home)'.");

    public override IReadOnlyList<string> Examples => ["oledctl get ip", "oledctl get 'disk.free(/home)'"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled)
    {
        ValueReading reading = await oled.GetValueAsync(given.GetRequiredValue(Key));
        given.Print(reading, Lines);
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

internal sealed class ValuesCommand()
    : ConnectedVerb("values", "List the published values, or all values.", All, Reports.Json)
{
    private static readonly Option<bool> All = Parameters.Flag("--all", "Read every value that this machine offers.");

    public override IReadOnlyList<string> Examples => ["oledctl values --all"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled)
    {
        if (given.GetValue(All))
        {
            given.Print(await oled.ListReadingsAsync(), list => Table.Of(
                [["NAME", "VALUE"], .. list.Readings.Select(Row)]));
            return;
        }

        given.Print(await oled.ListValuesAsync(), list => Table.Of(
            [["NAME", "TTL", "UID", "VALUE"], .. list.Values.Select(Row)]));
    }

    private static string?[] Row(ValueReading reading) => [reading.Name, reading.Text ?? $"- ({reading.Reason})"];

    private static string?[] Row(ValueInfo value) =>
        [value.Name, Table.Seconds(value.Ttl), $"{value.Owner}", value.Value];
}
