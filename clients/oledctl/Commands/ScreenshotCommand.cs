using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Control.Viewing;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class ScreenshotCommand : Verb
{
    private readonly Argument<string?> _file = Parameters.Optional("FILE", ViewOptions.PathHelp);
    private readonly ViewOptions _view;

    public ScreenshotCommand()
        : base("screenshot", "Save what the panel shows, in the glass's colours.")
    {
        Add(_file.NamingFile());
        _view = new ViewOptions(this);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        Screenshot shot = await oled.GetLevelsAsync(await oled.GetStatusAsync());
        _view.Show(given, ColorImage.Of(shot), given.GetValue(_file));
        if (!shot.Lit)
        {
            Output.Warn("the panel is dark; this is what it would show");
        }
    }
}
