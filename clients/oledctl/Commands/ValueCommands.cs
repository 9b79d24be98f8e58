using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Layers.Templates;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class SetCommand : Verb
{
    private readonly Argument<string> _name = Parameters.Required("NAME", "What templates call it.");
    private readonly Argument<string> _value =
        Parameters.Required("VALUE", "A number or a text, or - for standard input.");
    private readonly Option<TimeSpan?> _ttl = Parameters.Duration("--ttl", "Show a dash instead after this long.");

    public SetCommand()
        : base("set", "Publish a value for templates, bars and graphs.")
    {
        Add(_name);
        Add(_value);
        Add(_ttl);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        string value = Input.TextOf(given.GetRequiredValue(_value), Template.LongestValue);
        await using OleddClient oled = await given.ConnectAsync();
        await oled.SetValueAsync(given.GetRequiredValue(_name), value, given.GetValue(_ttl), wait: true);
    }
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
