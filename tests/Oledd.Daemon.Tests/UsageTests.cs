namespace Oledd.Daemon.Tests;

public class UsageTests
{
    [Fact]
    public void The_parser_takes_each_example()
    {
        var command = new DaemonCommand();

        Assert.All(HelpExamples.Of(command, "oledd"), words => Assert.Empty(command.Parse(words).Errors));
    }

    [Fact]
    public void Help_ends_with_the_examples() => Assert.EndsWith(
        "\nExamples:\n  sudo oledd --setup\n  oledd --check --set panel.rotation=180",
        ChildProcess.Run(DaemonProcess.Program, "--help").Output);
}
