using System.CommandLine;

namespace Oledd.Control.CommandLine;

/// <summary>The root command with help, the version and completions, whose texts take time to load.</summary>
internal sealed class RootWithHelp()
    : RootCommand("Draw on the OLED panel that oledd drives, and look after it."), IHasExamples
{
    public IReadOnlyList<string> Examples => ["oledctl text Hello", "oledctl notify --help"];

    /// <summary>Adds the examples to the parser's help for a command, and mends what it has no settings for.</summary>
    public static string Complete(string help, Command command)
    {
        // Its usage line always ends with the options, which after a program would be that program's.
        help = help.Replace("<PROGRAM>... [options]", "[options] -- <PROGRAM>...", StringComparison.Ordinal);
        help = command.Subcommands.Aggregate(help, MarkOptionalArguments);
        return $"{help.TrimEnd()}\n\n{((IHasExamples)command).ExamplesAsHelp()}";
    }

    /// <summary>The parser's list of commands shows every argument as required.</summary>
    private static string MarkOptionalArguments(string help, Command command)
    {
        IEnumerable<string> listed = command.Arguments.Select(argument => $" <{argument.Name}>");
        IEnumerable<string> marked = command.Arguments.Select(argument =>
            argument.Arity.MinimumNumberOfValues == 0 ? $" [{argument.Name}]" : $" <{argument.Name}>");
        return help.Replace(Line(listed), Line(marked), StringComparison.Ordinal);

        string Line(IEnumerable<string> arguments) => $"\n  {command.Name}{string.Concat(arguments)}";
    }
}
