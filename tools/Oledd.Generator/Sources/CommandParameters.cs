using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Help;

namespace Oledd.Generator.Sources;

/// <summary>What an option's value or an argument is, as far as its placeholder and its completions tell.</summary>
/// <param name="Placeholder">What stands for it in a usage line.</param>
internal sealed record CommandValue(string Placeholder, string[] Choices)
{
    public bool IsPath => Placeholder is "FILE" or "FOLDER" or "PATH" or "PNG" or "SOURCE";

    /// <summary>Whether it is another program's command line, which follows <c>--</c>.</summary>
    public bool IsProgram => Placeholder is "PROGRAM";

    /// <summary>The parser's own list of completions is sorted, while these are in the order of declaration.</summary>
    public static string[] ChoicesFrom(List<Func<CompletionContext, IEnumerable<CompletionItem>>> sources) =>
        [.. sources.SelectMany(source => source(CompletionContext.Empty)).Select(item => item.Label)];
}

internal sealed class CommandOption(Option option)
{
    public string Name => option.Name;

    /// <summary>The short ones first. The parser's spellings for Windows are left out.</summary>
    public IEnumerable<string> Spellings => [.. option.Aliases.Where(alias => alias is ['-', not '?']), Name];

    public string Description => option switch
    {
        HelpOption => "Print the options and some examples.",
        VersionOption => "Print the version.",
        _ => option.Description ?? "",
    };

    public bool EndsTheLine => option is HelpOption or VersionOption;

    /// <summary>Whether the subcommands take it too.</summary>
    public bool IsGlobal => option.Recursive;

    public bool IsRepeatable => option.Arity.MaximumNumberOfValues > 1;

    /// <summary>Null for a flag.</summary>
    public CommandValue? Value
    {
        get
        {
            if (option.Arity.MinimumNumberOfValues == 0)
            {
                return null;
            }

            string[] choices = option.HelpName?.Split('|') is [_, _, ..] listed
                ? listed
                : CommandValue.ChoicesFrom(option.CompletionSources);
            return new CommandValue(option.HelpName ?? string.Join('|', choices), choices);
        }
    }

    /// <summary>As in <c>-c, --config FILE</c>.</summary>
    public string Usage => $"{Text.Commas(Spellings)} {Value?.Placeholder}".TrimEnd();
}

internal sealed class CommandArgument(Argument argument)
{
    public string Description => argument.Description ?? "";

    public bool IsOptional => argument.Arity.MinimumNumberOfValues == 0;

    public bool IsRepeatable => argument.Arity.MaximumNumberOfValues > 1;

    public CommandValue Value { get; } = new(argument.Name, CommandValue.ChoicesFrom(argument.CompletionSources));

    public string Usage
    {
        get
        {
            string usage = $"{(Value.IsProgram ? "-- " : "")}{Value.Placeholder}{(IsRepeatable ? "..." : "")}";
            return IsOptional ? $"[{usage}]" : usage;
        }
    }
}
