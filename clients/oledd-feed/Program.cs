using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Oledd.Feed;
using Oledd.Feed.Hosting;

ParseResult given = new FeedCommand().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (given.Action is ParseErrorAction)
{
    return FeedHost.Fail($"{given.Errors[0].Message} See oledd-feed --help.", FeedHost.Usage);
}

int status = given.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
if (given is { Action: HelpAction, CommandResult.Command: IHasExamples command })
{
    Console.Write(command.ExamplesAsHelp());
}

return status;
