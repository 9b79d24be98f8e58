using System.CommandLine;
using System.Text.Json;
using Oledd.Control.Terminal;
using Oledd.Protocol;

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

/// <summary>A command that prints something, for people or with <c>--json</c> for programs.</summary>
internal abstract class ReportVerb : Verb
{
    private readonly Option<bool> _json = Parameters.Flag("--json", "Print JSON, as the socket gives it.");

    protected ReportVerb(string name, string description)
        : base(name, description)
    {
        Add(_json);
    }

    protected void Print<T>(ParseResult given, T report, Func<T, string> forPeople) =>
        Output.Write(given.GetValue(_json)
            ? JsonSerializer.Serialize(report, typeof(T), ProtocolJson.Default) + "\n"
            : forPeople(report));
}

/// <summary>The command line is wrong.</summary>
internal sealed class UsageException(string message) : Exception(message);
