using System.CommandLine;
using System.CommandLine.Invocation;
using Oledd.Feed.Hosting;
using Oledd.Feed.Music;
using Oledd.Feed.Sensors;

var command = new RootCommand("Publishes what is playing, or what sensors measure, as values for oledd's pages.")
{
    FeedHost.Socket, new MusicCommand(), new SensorsCommand(),
};

ParseResult given = command.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (given.Action is ParseErrorAction)
{
    return FeedHost.Fail($"{given.Errors[0].Message} See oledd-feed --help.", FeedHost.Usage);
}

return given.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
