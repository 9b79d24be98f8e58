using System.CommandLine;
using Oledd.Base;
using Oledd.Control;
using Oledd.Daemon;
using Oledd.Feed;

namespace Oledd.Generator.Sources;

/// <summary>A program or one of its subcommands, as its parser defines it.</summary>
internal sealed class CommandLine(string name, Command command)
{
    // A root command would take its name from the running program, which is the generator.
    public static readonly CommandLine Daemon = new("oledd", new DaemonCommand());
    public static readonly CommandLine Control = new("oledctl", Cli.Root(withHelp: true));
    public static readonly CommandLine Feed = new("oledd-feed", new FeedCommand());

    public string Name => name;

    public string Description => command.Description ?? "";

    public IReadOnlyList<string> Examples =>
        (command as IHasExamples)?.Examples ?? throw new SourceException(name, "the command needs examples");

    /// <summary>Help and the version come last.</summary>
    public IEnumerable<CommandOption> Options => command.Options
        .Where(option => !option.Hidden)
        .Select(option => new CommandOption(option))
        .OrderBy(option => option.EndsTheLine);

    public IEnumerable<CommandArgument> Arguments =>
        command.Arguments.Select(argument => new CommandArgument(argument));

    public IReadOnlyList<CommandLine> Subcommands { get; } =
        [.. command.Subcommands.Select(subcommand => new CommandLine(subcommand.Name, subcommand))];

    public bool RunsProgram => Arguments.Any(argument => argument.Value.IsProgram);

    /// <summary>Its name and its arguments, as in <c>preview FILE [PNG]</c>.</summary>
    public string Usage => string.Join(' ', [Name, .. Arguments.Select(argument => argument.Usage)]);

    /// <summary>
    /// The runs of options that several subcommands have alike, and that are long enough to describe only once.
    /// </summary>
    public IEnumerable<SharedOptions> SharedOptions => Subcommands
        .SelectMany(subcommand => subcommand.Options, (subcommand, option) => (subcommand.Name, Option: option))
        .GroupBy(use => (use.Option.Usage, use.Option.Description))
        .Where(uses => uses.Count() > 1)
        .GroupBy(uses => Text.Commas(uses.Select(use => use.Name)))
        .Where(run => run.Count() > 3)
        .Select(run => new SharedOptions(
            [.. run.First().Select(use => use.Name)], [.. run.Select(uses => uses.First().Option)]));

    /// <summary>A subcommand's options, without those in <see cref="SharedOptions"/>.</summary>
    public IEnumerable<CommandOption> OwnOptionsOf(CommandLine subcommand)
    {
        IEnumerable<string> shared = SharedOptions
            .Where(run => run.Commands.Contains(subcommand.Name))
            .SelectMany(run => run.Options.Select(option => option.Name));
        return subcommand.Options.ExceptBy(shared, option => option.Name);
    }
}

internal sealed record SharedOptions(string[] Commands, CommandOption[] Options);
