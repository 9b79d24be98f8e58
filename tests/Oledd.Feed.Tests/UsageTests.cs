using System.CommandLine;

namespace Oledd.Feed.Tests;

public class UsageTests
{
    [Fact]
    public void TheVersionIsTheProjects()
    {
        string version = typeof(UsageTests).Assembly.GetName().Version!.ToString(3);

        Assert.Equal((0, version), ChildProcess.Run(FeedProcess.Program, "--version"));
    }

    [Fact]
    public void AMistakeIsOneLine()
    {
        Assert.Equal(
            (2, "oledd-feed: error: Required command was not provided. See oledd-feed --help."),
            ChildProcess.Run(FeedProcess.Program));
    }

    [Fact]
    public void EveryCommandHasExamplesThatTheParserTakesForThatCommand()
    {
        Command root = new FeedCommand();
        Command[] commands = [root, .. root.Subcommands];

        Assert.All(commands, command => Assert.All(HelpExamples.Of(command, "oledd-feed"), words =>
        {
            ParseResult given = root.Parse(words);
            Assert.Empty(given.Errors);
            Assert.True(command == root || command == given.CommandResult.Command);
        }));
    }

    [Theory]
    [InlineData("oledd-feed sensors", "--help")]
    [InlineData("oledd-feed sensors --config greenhouse.conf", "sensors", "--help")]
    public void HelpEndsWithTheExamples(string last, params string[] arguments)
    {
        string help = ChildProcess.Run([FeedProcess.Program, .. arguments]).Output;

        Assert.Matches($"\nExamples:\n  .*\n  {last}$", help);
    }
}
