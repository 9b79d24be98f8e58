using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class ValuesCommand() : ReportVerb("values", "List the published values.")
{
    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        Print(given, await oled.ListValuesAsync(), list => Table.Of(
            [["NAME", "TTL", "UID", "VALUE"], .. list.Values.Select(Row)]));
    }

    private static string?[] Row(ValueInfo value) =>
        [value.Name, Table.Seconds(value.Ttl), $"{value.Owner}", value.Value];
}
