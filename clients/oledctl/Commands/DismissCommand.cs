using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Commands;

internal sealed class DismissCommand : Verb
{
    private readonly Argument<string?> _id = Parameters.Optional("ID", "Which [default: the one showing].");

    public DismissCommand()
        : base("dismiss", "Close a notification.")
    {
        Add(_id);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await oled.DismissAsync(given.GetValue(_id), wait: true);
    }
}
