using System.CommandLine;
using Oledd.Client;

namespace Oledd.Control.CommandLine;

/// <summary>One of oledctl's commands. It fails by throwing.</summary>
internal abstract class Verb : Command, IHasExamples
{
    /// <param name="parameters">Its arguments and options.</param>
    protected Verb(string name, string description, params Symbol[] parameters)
        : base(name, description)
    {
        foreach (Symbol parameter in parameters)
        {
            if (parameter is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)parameter);
            }
        }

        SetAction((given, _) => RunAsync(given));
    }

    public abstract IReadOnlyList<string> Examples { get; }

    protected abstract Task RunAsync(ParseResult given);
}

/// <summary>A command that has nothing to check or read before it connects to the daemon.</summary>
internal abstract class ConnectedVerb(string name, string description, params Symbol[] parameters)
    : Verb(name, description, parameters)
{
    protected sealed override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await RunAsync(given, oled);
    }

    protected abstract Task RunAsync(ParseResult given, OleddClient oled);
}

/// <summary>The command line is wrong.</summary>
internal sealed class UsageException(string message) : Exception(message);
