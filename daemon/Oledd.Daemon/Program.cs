using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Hosting;
using Oledd.Daemon.Setup;
using Oledd.Panels;

var config = new Option<string>("--config", "-c")
{
    Description = $"The configuration file (default: {ConfigurationSource.UsualPath})",
    HelpName = "FILE",
};
var set = new Option<string[]>("--set")
{
    Description = "Override a key, as in panel.rotation=180 or panel.NAME.rotation=180",
    HelpName = "SECTION.KEY=VALUE",
};
var setup = new Option<bool>("--setup") { Description = "Find the panel by asking what it shows, and configure it" };
var check = new Option<bool>("--check") { Description = "Only check the configuration and the layer files" };
var powerOff = new Option<bool>("--power-off") { Description = "Darken panels that a crashed daemon left lit" };
var detect = new Option<bool>("--detect") { Description = "Look for panels, and print a configuration to start from" };
var listModels = new Option<bool>("--list-models") { Description = "List the panel models" };
Option<bool>[] modes = [setup, check, powerOff, detect, listModels];

var command = new RootCommand("Drives small OLED panels, and lets many programs draw on them.")
{
    config, set, setup, check, powerOff, detect, listModels,
};
command.Validators.Add(RequireOneMode);
command.SetAction(Dispatch);

ParseResult arguments = command.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (arguments.Action is ParseErrorAction)
{
    return Actions.Fail($"{arguments.Errors[0].Message} See oledd --help.", Actions.Usage);
}

return arguments.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });

void RequireOneMode(CommandResult result)
{
    if (modes.Count(result.GetValue) > 1)
    {
        result.AddError($"Use only one of {string.Join(", ", modes.Select(mode => mode.Name))}.");
    }
    else if (result.GetValue(setup) && result.GetResult(set) is not null)
    {
        result.AddError("--setup starts from the file alone: put the keys of --set there.");
    }
}

int Dispatch(ParseResult given)
{
    if (given.GetValue(listModels) || given.GetValue(detect))
    {
        Console.Write(given.GetValue(detect) ? Detection.Run().Report() : PanelModels.Table());
        return Actions.Success;
    }

    var source = new ConfigurationSource(given.GetValue(config), given.GetValue(set) ?? []);
    try
    {
        if (given.GetValue(setup))
        {
            return SetUp(source);
        }

        if (given.GetValue(check))
        {
            return Actions.Check(source);
        }

        return given.GetValue(powerOff) ? Actions.PowerOff(source) : Actions.Run(source);
    }
    catch (ConfigurationException mistakes)
    {
        return Actions.Fail(mistakes.Message, Actions.WrongConfiguration);
    }
}

static int SetUp(ConfigurationSource source)
{
    try
    {
        return Wizard.Run(source) ? Actions.Success : Actions.Failure;
    }
    catch (Exception obstacle) when (obstacle is IOException or UnauthorizedAccessException or ArgumentException)
    {
        return Actions.Fail(obstacle.Message);
    }
}
