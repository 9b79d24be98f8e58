using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Layers.Templates;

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
