using System.CommandLine;
using Oledd.Control;

namespace Oledd.Clients.Tests.Commands;

/// <summary>What oledctl does with no daemon.</summary>
public sealed class UsageTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("oledctl", 2, "try 'oledctl --help'")]
    [InlineData("oledctl staus", 2, "unknown command 'staus'; did you mean 'status'?")]
    [InlineData("oledctl text --invers Hi", 2, "unknown option '--invers'; did you mean '--inverse'?")]
    [InlineData("oledctl text -x 5 Hi", 2, "unknown option '-x'; did you mean '--x'?")]
    [InlineData("oledctl text --blend and Hi", 2, "--blend must be opaque, or, xor or erase, not 'and'")]
    [InlineData("oledctl text Hi --x", 2, "--x")]
    [InlineData("oledctl text Hi --visible", 2, "--visible")]
    [InlineData("oledctl text --visible Hi", 2, "--visible must be yes or no, not 'Hi'")]
    [InlineData("oledctl --json status", 2, "--json goes after the command: oledctl status --json")]
    [InlineData("oledctl clear a --all", 2, "give one of LAYER, --layer and --all")]
    [InlineData("echo {} | oledctl preview - nope/x.png", 1, "oledctl: nope: no such folder")]
    [InlineData("echo {} | oledctl preview - x.jpg", 2, "only PNG is written; call the file x.png")]
    [InlineData("oledctl set water", 2, "give a VALUE after the NAME")]
    [InlineData("oledctl set --list -", 2, "--list goes with a NAME")]
    [InlineData("oledctl set --list a '1 x'", 2, "--list takes only numbers, not 'x'")]
    [InlineData("oledctl set --prefix 'a b' -", 2, "--prefix: a value's name has")]
    [InlineData("oledctl set cpu -", 1, "'cpu' is reserved")]
    [InlineData("oledctl set -", 1, "oledd is not running")]
    [InlineData("oledctl preview ''", 2, "FILE must not be empty")]
    [InlineData("oledctl brightness 101", 2, "from 0 to 100")]
    [InlineData("oledctl events frame", 2, "frame.shown")]
    [InlineData("oledctl text -- --Hi", 1, "oledd is not running")]
    [InlineData("oledctl --retry --patience 200ms status", 1, "oledd is not running")]
    [InlineData("oledctl image /dev/zero", 1, "/dev/zero: too large")]
    [InlineData("oledctl image \"$(printf 'no\\033[2J')\"", 1, "no\\u001b[2J: no such file")]
    [InlineData("oledctl --help > /dev/full", 1, "cannot write")]
    public async Task A_failure_is_a_plain_message_and_an_exit_code(string line, int exitCode, string cause) =>
        (await ShellAsync(line)).Failed(exitCode, cause);

    [Fact]
    public void Each_command_is_listed_under_its_own_name() =>
        Assert.All(Control.Commands.Verbs.All, verb => Assert.Equal(verb.Name, verb.Build().Name));

    [Fact]
    public async Task A_user_who_may_not_open_the_socket_is_told_of_the_group_at_once()
    {
        // Root would open it anyway, unless it gives that power up.
        string asUser = Environment.IsPrivilegedProcess ? "setpriv --bounding-set -dac_override" : "";

        Outcome outcome = await ShellAsync($"install -m 0 /dev/null none.sock; {asUser} oledctl --retry status");

        outcome.Failed(1, "join the oledd group");
    }

    [Fact]
    public void Every_option_takes_or_refuses_any_value_or_none()
    {
        string[] odd = ["", " ", "-", "--", "no", "true", "-1", "0", "1e999", "NaN", "99999999999", "1x", "%", "\e"];
        Command root = Cli.Root(withHelp: false);
        foreach (Command command in root.Subcommands)
        {
            foreach (Option option in command.Options.Concat(root.Options))
            {
                ParseResult bare = root.Parse([command.Name, option.Name]);
                Assert.True(option.Arity.MaximumNumberOfValues == 0 || bare.Errors.Count > 0, option.Name);
                Assert.All(odd, value =>
                {
                    _ = root.Parse([command.Name, option.Name, value, "Hi"]).Errors;
                    _ = root.Parse([command.Name, "Hi", $"{option.Name}={value}"]).Errors;
                    _ = root.Parse([command.Name, option.Name, value, option.Name]).Errors;
                });
            }
        }
    }

    [Fact]
    public async Task The_list_of_commands_tells_optional_arguments_from_required_ones()
    {
        string help = (await ShellAsync("oledctl --help")).Succeeded();

        string[] expected = ["screenshot [FILE] ", "preview <FILE> [PNG] ", "set <NAME> [VALUE] "];
        Assert.All(expected, usage => Assert.Contains(usage, help, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_command_has_examples_that_the_parser_takes_for_that_command()
    {
        Command root = Cli.Root(withHelp: true);

        Assert.All(root.Subcommands.Prepend(root), command => Assert.All(HelpExamples.Of(command, "oledctl"), words =>
        {
            ParseResult given = root.Parse(words);
            Cli.RejectMistakes(given);
            Assert.True(command == root || command == given.CommandResult.Command);
        }));
    }

    [Theory]
    [InlineData("oledctl --help", "oledctl notify --help")]
    [InlineData("oledctl help hold", "oledctl hold --for 10min")]
    [InlineData("oledctl sleep -h", "oledctl sleep")]
    public async Task Help_ends_with_the_examples(string line, string last) =>
        Assert.Matches($"[^\n]\n\nExamples:\n(  .*\n)?  {last}\n$", (await ShellAsync(line)).Succeeded());

    [Fact]
    public async Task The_version_is_the_librarys()
    {
        string version = typeof(Client.OleddClient).Assembly.GetName().Version!.ToString(3);

        Assert.Equal($"{version}\n", (await ShellAsync("oledctl --version")).Succeeded());
    }

    [Theory]
    [InlineData("oledctl st", "status stream")]
    [InlineData("oledctl --panel text image --di", "--dither")]
    [InlineData("oledctl text --blend ''", "erase opaque or xor")]
    [InlineData("oledctl set --pr", "--prefix")]
    [InlineData("oledctl image ''", "")]
    public async Task Bash_completes_commands_options_and_choices(string words, string expected)
    {
        string script = $$"""
            set +e
            . {{Repository.PathTo("systemd/completions/bash/oledctl")}}
            COMP_WORDS=({{words}})
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _oledctl oledctl "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
            echo "${COMPREPLY[*]}"
            """;

        Assert.Equal($"{expected}\n", (await ShellAsync(script)).Succeeded());
    }

    [Fact]
    public void The_manual_page_has_every_command_and_option()
    {
        string[] manual = File.ReadAllText(Repository.PathTo("systemd/man/oledctl.1"))
            .Replace("\\-", "-", StringComparison.Ordinal)
            .Split([" ", "\n", "\"", ",", "\\fB", "\\fP"], StringSplitOptions.RemoveEmptyEntries);
        Command root = Cli.Root(withHelp: true);
        Symbol[] symbols =
            [.. root.Options, .. root.Subcommands, .. root.Subcommands.SelectMany(command => command.Options)];

        Assert.Empty(symbols.Select(symbol => symbol.Name).Except(manual));
    }

    private Task<Outcome> ShellAsync(string line) => Shell.RunAsync(_folder.PathTo("none.sock"), line);
}
