using Oledd.Generator.Sources;
using static Oledd.Generator.Text;

namespace Oledd.Generator.Outputs;

/// <summary>A program's completion function for zsh.</summary>
internal static class ZshCompletion
{
    public static string Write(CommandLine program) => $"""
        #compdef {program.Name}
        # {Notice($"the command line of {program.Name}")}

        {(program.Subcommands is [] ? Call("_arguments", program.Options.SelectMany(Specs)) : WithSubcommands(program))}

        """;

    private static string WithSubcommands(CommandLine program)
    {
        SharedOptions[] shared = [.. program.SharedOptions];
        IEnumerable<string> commands = program.Subcommands.Select(one => Literal($"{one.Name}:{one.Description}"));
        string[] arrays =
        [
            Array("subcommands", commands),
            Array("global", program.Options.Where(option => option.IsGlobal).SelectMany(Specs)),
            .. shared.Select((run, index) => Array($"shared{index + 1}", run.Options.SelectMany(Specs))),
        ];
        string[] root =
        [
            .. program.Options.Where(option => !option.IsGlobal).SelectMany(Specs),
            "'(-):command:{_describe command subcommands}'",
            "'(-)*::argument:->argument'",
        ];
        return $"""
            local curcontext=$curcontext state state_descr line
            local -A opt_args
            {Lines(arrays)}

            {Call("_arguments -C $global", root)} && return
            [[ $state == argument ]] || return
            {string.Concat(program.Subcommands.Where(command => command.RunsProgram).Select(CompleteProgram))}
            case $words[1] in
            {Indent(Lines(program.Subcommands.Select(Arm)))}
            esac
            """;

        string Arm(CommandLine command)
        {
            IEnumerable<string> runs = shared.Index()
                .Where(run => run.Item.Commands.Contains(command.Name))
                .Select(run => $" $shared{run.Index + 1}");
            IEnumerable<string> specs =
                program.OwnOptionsOf(command).SelectMany(Specs).Concat(command.Arguments.Select(Spec));
            return $"{Call($"{command.Name}) _arguments -S $global{string.Concat(runs)}", specs)} ;;";
        }
    }

    private static string CompleteProgram(CommandLine command) => $"""

        # After "{command.Name} --" comes a command line of its own.
        local dashes=$words[(i)--]
        if [[ $words[1] == {command.Name} ]] && ((dashes < CURRENT)); then
            shift $dashes words
            ((CURRENT -= dashes))
            _normal
            return
        fi

        """;

    private static IEnumerable<string> Specs(CommandOption option)
    {
        string exclusions = option.EndsTheLine ? "(- *)" : "";
        string repeats = option.IsRepeatable ? "*" : "";
        string description = $"[{option.Description.Replace('[', '(').Replace(']', ')')}]";
        string rest = option.Value is null ? description : $"={description}{Spec(option.Value)}";
        return option.Spellings.Select(name => Literal($"{exclusions}{repeats}{name}{rest}"));
    }

    private static string Spec(CommandArgument argument) => Literal(argument switch
    {
        { IsRepeatable: true } => $"*{Spec(argument.Value)}",
        { IsOptional: true } => $":{Spec(argument.Value)}",
        _ => Spec(argument.Value),
    });

    private static string Spec(CommandValue value)
    {
        // A free value gets an empty list. With no action at all, zsh would list the options but not insert one.
        string action = value.IsPath ? "_files" : $"({string.Join(' ', value.Choices)})";
        string name = value.Choices is [] ? value.Placeholder.Replace(":", @"\:") : "choice";
        return $":{name}:{action}";
    }

    private static string Array(string name, IEnumerable<string> words) =>
        Lines($"local -a {name}=(", Indent(Lines(words)), ")");

    private static string Call(string command, IEnumerable<string> words) =>
        string.Join(" \\\n    ", words.Prepend(command));

    private static string Literal(string text) => $"'{text.Replace("'", @"'\''")}'";
}
