using System.CommandLine;

namespace Oledd.Control.CommandLine;

/// <summary>One of oledctl's commands. It fails by throwing.</summary>
internal abstract class Verb : Command
{
    protected Verb(string name, string description)
        : base(name, description)
    {
        SetAction((given, _) => RunAsync(given));
    }

    protected abstract Task RunAsync(ParseResult given);
}
