using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Commands;

/// <summary>A command that is one call, with nothing to choose.</summary>
internal sealed class PlainCommand(string name, string description, Func<OleddClient, Task> call)
    : Verb(name, description)
{
    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await call(oled);
    }
}
