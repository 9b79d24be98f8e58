using System.CommandLine;
using System.CommandLine.Parsing;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Hosting;
using Oledd.Daemon.Setup;
using Oledd.Panels;

namespace Oledd.Daemon;

/// <summary>The command line of oledd. With none of its modes, it runs the daemon.</summary>
internal sealed class DaemonCommand : RootCommand, IHasExamples
{
    private readonly Option<string> _config = new("--config", "-c")
    {
        Description = $"The configuration file [default: {ConfigurationSource.UsualPath}].",
        HelpName = "FILE",
    };

    private readonly Option<string[]> _set = new("--set")
    {
        Description = "Override a key of daemon, of the first panel, or of panel.NAME. May be repeated.",
        HelpName = "SECTION.KEY=VALUE",
    };

    private readonly Option<bool> _setup = Mode("--setup", "Find the panel by asking what it shows, and configure it.");
    private readonly Option<bool> _check = Mode("--check", "Only check the configuration and the layer files.");
    private readonly Option<bool> _powerOff = Mode("--power-off", "Darken panels that a crashed daemon left lit.");
    private readonly Option<bool> _detect =
        Mode("--detect", "Look for panels, and print a configuration to start from.");
    private readonly Option<bool> _listModels = Mode("--list-models", "List the panel models.");

    public DaemonCommand()
        : base("Drives small OLED panels, and lets many programs draw on them.")
    {
        Array.ForEach<Option>([_config, _set, .. Modes], Add);
        Validators.Add(RequireOneMode);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples => ["sudo oledd --setup", "oledd --check --set panel.rotation=180"];

    private Option<bool>[] Modes => [_setup, _check, _powerOff, _detect, _listModels];

    private static Option<bool> Mode(string name, string description) => new(name) { Description = description };

    private static int SetUp(ConfigurationSource source)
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

    private void RequireOneMode(CommandResult result)
    {
        if (Modes.Count(result.GetValue) > 1)
        {
            result.AddError($"Use only one of {string.Join(", ", Modes.Select(mode => mode.Name))}.");
        }
        else if (result.GetValue(_setup) && result.GetResult(_set) is not null)
        {
            result.AddError("--setup starts from the file alone: put the keys of --set there.");
        }
    }

    private int Run(ParseResult given)
    {
        if (given.GetValue(_listModels) || given.GetValue(_detect))
        {
            Console.Write(given.GetValue(_detect) ? Detection.Run().Report() : PanelModels.Table());
            return Actions.Success;
        }

        var source = new ConfigurationSource(given.GetValue(_config), given.GetValue(_set) ?? []);
        try
        {
            if (given.GetValue(_setup))
            {
                return SetUp(source);
            }

            if (given.GetValue(_check))
            {
                return Actions.Check(source);
            }

            return given.GetValue(_powerOff) ? Actions.PowerOff(source) : Actions.Run(source);
        }
        catch (ConfigurationException mistakes)
        {
            return Actions.Fail(mistakes.Message, Actions.WrongConfiguration);
        }
    }
}
