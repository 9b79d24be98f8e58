using System.CommandLine;
using System.CommandLine.Parsing;
using Oledd.Base;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Commands;
using Oledd.Control.Terminal;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Control;

/// <summary>Runs a command line, and tells the user how it failed.</summary>
internal static class Cli
{
    private const int Failure = 1;
    private const int Usage = 2;

    /// <param name="withHelp">Adds help, the version and completions, whose texts take time to load.</param>
    /// <param name="words">Without help, only the commands among these are built; the rest are just names.</param>
    public static Command Root(bool withHelp, string[]? words = null)
    {
        Command root = withHelp
            ? new RootCommand("Draw on the OLED panel that oledd drives, and look after it.")
            : new Command("oledctl");
        Array.ForEach(GlobalOptions.All, root.Add);
        foreach ((string name, Func<Verb> build) in Verbs.All)
        {
            bool needed = withHelp || words is null || words.Contains(name);
            root.Add(needed ? build() : new Command(name));
        }

        return root;
    }

    public static async Task<int> RunAsync(string[] arguments)
    {
        arguments = arguments is ["help", .. string[] topic] ? [.. topic, "--help"] : arguments;
        bool withHelp = arguments.Any(word => word is "-h" or "-?" or "--help" or "--version" or ['[', ..]);

        // Without response files, so that a text may start with '@'.
        ParseResult given =
            Root(withHelp, arguments).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            await InvokeAsync(given);
            return 0;
        }
        catch (OutputClosedException)
        {
            return 0;
        }
        catch (UsageException mistake)
        {
            string command = given.CommandResult.Command is Verb verb ? $"oledctl {verb.Name}" : "oledctl";
            Output.Warn(mistake.Message);
            Output.Warn($"try '{command} --help'");
            return Usage;
        }
        catch (OleddException mistakes) when (mistakes.Code == ErrorCode.InvalidConfiguration)
        {
            Array.ForEach(mistakes.Message.Split('\n'), Output.Warn);
            return Failure;
        }
        catch (OleddException refusal)
        {
            Output.Warn(Explain(refusal, given));
            return Failure;
        }
        catch (LayerFileException mistakes)
        {
            Array.ForEach(mistakes.Message.Split('\n'), Output.Warn);
            return Failure;
        }
        catch (Exception failure)
        {
            bool expected = failure is IOException or InvalidDataException or UnauthorizedAccessException;
            Output.Warn(expected ? failure.Message : $"unexpected {failure.GetType().Name}: {failure.Message}");
            return Failure;
        }
    }

    /// <summary>The daemon's message without the path to its field, which the user never typed.</summary>
    private static string Explain(OleddException refusal, ParseResult given)
    {
        if (refusal.Field is not { } path || !refusal.Message.StartsWith($"{path}: ", StringComparison.Ordinal))
        {
            return refusal.Message;
        }

        string cause = refusal.Message[(path.Length + 2)..];
        string field = path.Split('.')[^1];
        string subject = given.Tokens.Any(token => token.Value == $"--{field}") ? $"--{field}" : $"the {field}";
        bool lacksSubject = cause.Split(' ')[0] is "must" or "has" or "is" or "goes";
        return lacksSubject ? $"{subject} {cause}" : cause;
    }

    private static async Task InvokeAsync(ParseResult given)
    {
        if (given.Action is not { ClearsParseErrors: true })
        {
            RejectMistakes(given);
        }

        // Help, the version and completions are written here.
        using var text = new StringWriter();
        await given.InvokeAsync(new InvocationConfiguration
        {
            Output = text,
            Error = text,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });

        // The parser's usage line always ends with the options, which after a program would be that program's.
        string written =
            text.ToString().Replace("<PROGRAM>... [options]", "[options] -- <PROGRAM>...", StringComparison.Ordinal);
        Output.Write(given.CommandResult.Command.Subcommands.Aggregate(written, MarkOptionalArguments));
    }

    /// <summary>The parser's list of commands shows every argument as required, and has no setting for that.</summary>
    private static string MarkOptionalArguments(string help, Command command)
    {
        IEnumerable<string> listed = command.Arguments.Select(argument => $" <{argument.Name}>");
        IEnumerable<string> marked = command.Arguments.Select(argument =>
            argument.Arity.MinimumNumberOfValues == 0 ? $" [{argument.Name}]" : $" <{argument.Name}>");
        return help.Replace(Line(listed), Line(marked), StringComparison.Ordinal);

        string Line(IEnumerable<string> arguments) => $"\n  {command.Name}{string.Concat(arguments)}";
    }

    private static void RejectMistakes(ParseResult given)
    {
        // The parser would take a misspelt option for the text to show.
        Command command = given.CommandResult.Command;
        IEnumerable<string> words = command.Arguments.SelectMany(argument => given.GetResult(argument)?.Tokens ?? [])
            .Except(given.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash))
            .Select(token => token.Value)
            .Concat(given.UnmatchedTokens);
        if (words.FirstOrDefault(LooksLikeOption) is { } stranger)
        {
            IEnumerable<string> known = command.Options.Concat(GlobalOptions.All).Select(option => option.Name);
            string? nearest = Names.Nearest(stranger, known);
            throw new UsageException(nearest == stranger
                ? $"{stranger} goes after the command: oledctl {command.Name} {stranger}"
                : $"unknown option {SafeText.Quote(stranger)}{Suggest(nearest)}");
        }

        if (command is not Verb && given.UnmatchedTokens is [string name, ..])
        {
            string? nearest = Names.Nearest(name, command.Subcommands.Select(known => known.Name));
            throw new UsageException($"unknown command {SafeText.Quote(name)}{Suggest(nearest)}");
        }

        if (given.Errors.Count > 0)
        {
            throw new UsageException(given.Errors[0].Message);
        }
    }

    private static bool LooksLikeOption(string word) =>
        word is ['-', '-', >= 'a' and <= 'z', ..] or ['-', >= 'a' and <= 'z'] && !word.Contains(' ');

    private static string Suggest(string? nearest) => nearest is null ? "" : $"; did you mean '{nearest}'?";
}
