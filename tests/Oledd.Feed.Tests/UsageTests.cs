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
}
