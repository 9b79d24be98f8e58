using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Control.Viewing;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class ScreenshotCommand : ConnectedVerb
{
    private static readonly Argument<string?> Png = Parameters.Optional("FILE", ViewOptions.PathHelp).NamingFile();
    private readonly ViewOptions _view;

    public ScreenshotCommand()
        : base("screenshot", "Save what the panel shows, in its own colours.", Png)
    {
        _view = new ViewOptions(this);
    }

    public override IReadOnlyList<string> Examples => ["oledctl screenshot panel.png --scale 4"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled)
    {
        Screenshot shot = await oled.GetLevelsAsync(await oled.GetStatusAsync());
        _view.Show(given, ColorImage.Of(shot), given.GetValue(Png));
        if (!shot.Lit)
        {
            Output.Warn("the panel is dark; this is what it would show");
        }
    }
}
