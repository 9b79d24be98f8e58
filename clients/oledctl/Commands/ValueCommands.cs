using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Feeding;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class UnsetCommand() : Verb("unset", "Withdraw published values.", Keys, Prefix)
{
    private static readonly Argument<string[]> Keys = Parameters.Words("NAME", "The values.");
    private static readonly Option<string?> Prefix =
        Parameters.Text("--prefix", "TEXT", "As for set. With no NAME, withdraw all that has this prefix.");

    public override IReadOnlyList<string> Examples => ["oledctl unset water level", "oledctl unset --prefix kitchen"];

    protected override async Task RunAsync(ParseResult given)
    {
        string prefix = SetCommand.Completed(given.GetValue(Prefix));
        string[] names = [.. (given.GetValue(Keys) ?? []).Distinct().Select(name => prefix + name)];
        if (names is [] && prefix is "")
        {
            throw new UsageException("give a NAME, or --prefix");
        }

        await using OleddClient oled = await given.ConnectAsync();
        List<string> refusals = names is [] ? await RemoveAllAsync(oled, prefix) : await RemoveAsync(oled, names);
        await oled.SyncAsync();
        if (refusals is [.., string last])
        {
            refusals[..^1].ForEach(Output.Warn);
            throw new IOException(last);
        }
    }

    private static async Task<List<string>> RemoveAsync(OleddClient oled, string[] names)
    {
        List<string> refusals = [];
        foreach (string name in names)
        {
            try
            {
                await oled.RemoveValueAsync(name);
            }
            catch (OleddException refusal) when (names.Length > 1 && refusal.Field != "panel")
            {
                refusals.Add(refusal.Message);
            }
        }

        return refusals;
    }

    private static async Task<List<string>> RemoveAllAsync(OleddClient oled, string prefix)
    {
        // A list that was published with the prefix "w" is named just that.
        var update = new Update(Line: 0, [], []);
        foreach (ValueInfo value in (await oled.ListValuesAsync()).Values)
        {
            if ($"{value.Name}.".StartsWith(prefix, StringComparison.Ordinal))
            {
                update.Values[value.Name] = null;
            }
        }

        if (update.Values.Count == 0)
        {
            Output.Warn($"no value has the prefix '{prefix}'");
        }

        List<string> refusals = [];
        await oled.PublishAsync(update, ttl: null, transient: false, refusals.Add);
        return refusals;
    }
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
