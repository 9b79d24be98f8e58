using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Commands;
using Oledd.Control.Terminal;
using Oledd.Layers;
using Oledd.Protocol;

namespace Oledd.Control;

/// <summary>Runs a command line, and tells the user how it failed.</summary>
internal static class Cli
{
    private const int Failure = 1;
    private const int Usage = 2;

    /// <param name="words">Without help, only the commands among these are built; the rest are just names.</param>
    public static Command Root(bool withHelp, string[]? words = null)
    {
        Command root = withHelp ? new RootWithHelp() : new Command("oledctl");
        foreach (Option option in GlobalOptions.All)
        {
            option.Recursive = true;
            root.Add(option);
        }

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
        catch (Exception failure)
        {
            Array.ForEach(Describe(failure, given), Output.Warn);
            return Failure;
        }
    }

    /// <summary>Only a list of mistakes in files has several lines. Other line breaks are escaped.</summary>
    private static string[] Describe(Exception failure, ParseResult given) => failure switch
    {
        LayerFileException or OleddException { Code: ErrorCode.InvalidConfiguration } => failure.Message.Split('\n'),
        OleddException refusal => [Explain(refusal, given)],
        IOException or InvalidDataException or UnauthorizedAccessException => [failure.Message],
        _ => [$"unexpected {failure.GetType().Name}: {failure.Message}"],
    };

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
        Command command = given.CommandResult.Command;
        Output.Write(given.Action is HelpAction ? RootWithHelp.Complete($"{text}", command) : $"{text}");
    }

    /// <exception cref="UsageException">The command line is wrong.</exception>
    public static void RejectMistakes(ParseResult given)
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
