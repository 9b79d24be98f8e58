using Oledd.Generator.Sources;
using static Oledd.Generator.Text;

namespace Oledd.Generator.Outputs;

/// <summary>A program's completion script for bash. Where its function offers nothing, bash offers files.</summary>
internal static class BashCompletion
{
    public static string Write(CommandLine program)
    {
        string function = $"_{program.Name.Replace('-', '_')}";
        IEnumerable<string> steps =
        [
            .. FindCommand(program),
            .. program.Subcommands.Where(command => command.RunsProgram).Select(CompleteProgram),
            CompleteArguments(program),
            CompleteValues(program),
        ];
        return $$"""
            # shellcheck shell=bash
            # {{Notice($"the command line of {program.Name}")}}

            {{function}}() {
                local current=$2 previous=$3 command='' options='' words='' files=false

            {{Indent(string.Join("\n\n", steps))}}

                mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
                $files || ((${#COMPREPLY[@]} > 0)) || compopt +o default
            }

            complete -o default -F {{function}} {{program.Name}}

            """;
    }

    private static IEnumerable<string> FindCommand(CommandLine program)
    {
        if (program.Subcommands is [])
        {
            yield break;
        }

        IEnumerable<string> withValues =
            program.Options.Where(option => option.Value is not null).SelectMany(option => option.Spellings);
        yield return $$"""
            # Bash makes three words of --option=value.
            local index
            for ((index = 1; index < COMP_CWORD; index++)); do
                case ${COMP_WORDS[index]} in
                    {{string.Join(" | ", withValues)}}) [[ ${COMP_WORDS[++index]} == = ]] && ((index++)) ;;
                    -*) ;;
                    *) command=${COMP_WORDS[index]} && break ;;
                esac
            done
            """;
    }

    private static string CompleteProgram(CommandLine command) => $$"""
        # After "{{command.Name}} --" comes a program, and then its files.
        if [[ $command == {{command.Name}} && " ${COMP_WORDS[*]:0:COMP_CWORD} " == *" -- "* ]]; then
            COMPREPLY=()
            [[ $previous == -- ]] && mapfile -t COMPREPLY < <(compgen -c -- "$current")
            return 0
        fi
        """;

    private static string CompleteArguments(CommandLine program)
    {
        IEnumerable<CommandOption> global = program.Options.Where(option => option.IsGlobal);
        return $$"""
            case $command in
            {{Indent(Lines([Arm("''", program), .. program.Subcommands.Select(one => Arm(one.Name, one))]))}}
            esac

            # Options are offered after a dash, or where nothing else could come.
            if [[ $current == -* || -z $words && $files == false ]]; then
                words="$options {{string.Join(' ', global.Select(option => option.Name))}}"
            fi
            """;

        static string Arm(string pattern, CommandLine command)
        {
            CommandValue[] arguments = [.. command.Arguments.Select(argument => argument.Value)];
            IEnumerable<string> words = arguments.SelectMany(argument => argument.Choices)
                .Concat(command.Subcommands.Select(subcommand => subcommand.Name));
            IEnumerable<string> options = command.Options.Where(one => !one.IsGlobal).Select(one => one.Name);
            string files = arguments.Any(argument => argument.IsPath) ? "files=true" : "";
            return Case([pattern], [.. Assign("options", options), .. Assign("words", words), files]);
        }
    }

    private static string CompleteValues(CommandLine program)
    {
        // An option that completes alike in all commands needs only one pattern.
        IEnumerable<string> arms = program.Subcommands.Prepend(program)
            .SelectMany(command => command.Options, (command, option) => (Command: command, Option: option))
            .SelectMany(use => use.Option.Spellings, (use, name) => (use.Command, Name: name, Offer: Offer(use.Option)))
            .GroupBy(use => use.Name)
            .SelectMany(uses => uses.DistinctBy(use => use.Offer).Count() == 1
                ? [(Pattern: $"*:{uses.Key}", uses.First().Offer)]
                : uses.Select(use => (Pattern: $"{use.Command.Name}:{use.Name}", use.Offer)))
            .Where(use => use.Offer is not null)
            .GroupBy(use => use.Offer!, (offer, uses) => Case(uses.Select(use => use.Pattern), [offer]));
        return $"""
            # The value of an option.
            case $command:$previous in
            {Indent(Lines(arms))}
            esac
            """;

        static string? Offer(CommandOption option) => option.Value is { } value
            ? $"{Assign("words", value.Choices).FirstOrDefault("words=''")} files={(value.IsPath ? "true" : "false")}"
            : null;
    }

    /// <summary>A sorted list of words, unless there are none.</summary>
    private static string[] Assign(string variable, IEnumerable<string> words) =>
        words.Any() ? [$"{variable}='{string.Join(' ', words.Order(StringComparer.Ordinal))}'"] : [];

    /// <summary>An arm of a case statement, on several lines if one would be too long.</summary>
    private static string Case(IEnumerable<string> patterns, string[] assignments)
    {
        const int Room = Columns - 10;
        string head = $"{string.Join(" | ", patterns)})";
        string[] body = [.. assignments.Except([""]), ";;"];
        string line = string.Join(' ', [head, .. body]);
        return line.Length <= Room
            ? line
            : Lines([Wrap(head, "", Room).Replace("\n", " \\\n"), .. body.Select(part => Wrap(part, "    ", Room))]);
    }
}
