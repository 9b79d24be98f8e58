using Oledd.Generator.Sources;
using static Oledd.Generator.Text;

namespace Oledd.Generator.Outputs;

/// <summary>The parts that a program's man page can ask for by name.</summary>
internal static class ManPages
{
    public static Dictionary<string, string> PartsOf(CommandLine program) => new()
    {
        ["options"] = Options(program.Options),
        ["commands"] = string.Concat(program.Subcommands.Select(command => Command(program, command))),
        ["shared-options"] = string.Concat(program.SharedOptions.Select(Shared)),
        ["examples"] = Examples(program),
    };

    private static string Command(CommandLine program, CommandLine command)
    {
        bool hasShared = program.SharedOptions.Any(run => run.Commands.Contains(command.Name));
        return string.Concat(
        [
            $".SS {Quote(Escape(command.Usage))}\n",
            Prose(command.Description + (hasShared ? " See also SHARED OPTIONS." : "")),
            .. command.Arguments.Select(argument => Entry(Italic(argument.Value.Placeholder), argument.Description)),
            Options(program.OwnOptionsOf(command)),
            Examples(command),
        ]);
    }

    private static string Shared(SharedOptions run) =>
        $".SS {Quote(Escape(Commas(run.Commands)))}\n{Options(run.Options)}";

    private static string Options(IEnumerable<CommandOption> options) => string.Concat(options.Select(option =>
    {
        string value = option.Value is null ? "" : $" {Italic(option.Value.Placeholder)}";
        return Entry(Commas(option.Spellings.Select(Bold)) + value, option.Description);
    }));

    private static string Examples(CommandLine command) =>
        $".PP\n.EX\n{Lines(command.Examples.Select(example => $"$ {Escape(example)}"))}\n.EE\n";

    private static string Entry(string term, string description) => $".TP\n{term}\n{Prose(description)}";

    // A line that starts with a dot would be a request.
    private static string Prose(string text) => $"\n{Wrap(Escape(text), "")}\n".Replace("\n.", "\n\\&.")[1..];

    private static string Bold(string text) => $@"\fB{Escape(text)}\fP";

    private static string Italic(string text) => $@"\fI{Escape(text)}\fP";

    /// <summary>Keeps hyphens and quotes as they are typed, so that they can be searched for and copied.</summary>
    private static string Escape(string text) =>
        text.Replace(@"\", @"\e").Replace("-", @"\-").Replace("'", @"\(aq").Replace("\"", @"\(dq");
}
