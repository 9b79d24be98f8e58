using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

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
