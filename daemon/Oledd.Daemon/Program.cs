using System.CommandLine;
using System.CommandLine.Invocation;
using Oledd.Daemon;
using Oledd.Daemon.Hosting;

ParseResult given = new DaemonCommand().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (given.Action is ParseErrorAction)
{
    return Actions.Fail($"{given.Errors[0].Message} See oledd --help.", Actions.Usage);
}

return given.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
