using System.CommandLine;
using System.Globalization;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Images;
using Oledd.Control.Kernel;
using Oledd.Control.Run;
using Oledd.Control.Run.Bus;
using Oledd.Graphics;
using Oledd.Panels;
using Oledd.Panels.Emulation;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class RunCommand() : LiveVerb(
    "run", "Run a program that drives an OLED over I2C, and show it as a layer.",
    Program, Model, Bus, Address)
{
    private static readonly Argument<string[]> Program =
        new("PROGRAM") { Description = "The program and its arguments, after --.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string?> Model =
        Parameters.Model("--as", "MODEL", "The module that the program is written for [default: the panel's].");

    private static readonly Option<int?> Bus =
        Parameters.Whole("--bus", 0, byte.MaxValue, "Catch only /dev/i2c-N [default: every bus].");

    private static readonly Option<int?> Address = Parameters.Parsed(
        "--address", "HEX", "Catch only this address [default: 0x3c and 0x3d].", "from 0x03 to 0x77", ParseAddress);

    public override IReadOnlyList<string> Examples =>
        ["oledctl run -- python3 stats.py", "oledctl run --as sh1106-128x64 --page old -- ./oled-demo"];

    protected override async Task RunAsync(ParseResult given)
    {
        string[] program = given.GetRequiredValue(Program);
        if (!given.Tokens.TakeLast(program.Length).Select(token => token.Value).SequenceEqual(program))
        {
            throw new UsageException("put oledctl's options first, then --, then the program and its arguments");
        }

        if (Launcher.SocketToParent is { } socket)
        {
            Environment.Exit(Launcher.Become(program, socket, Nodes.CallsLeftAlone(given.GetValue(Bus))));
        }

        Launcher.RestartWithSignalsBlocked();
        (await ShowProgramAsync(given)).Exit();
    }

    private static PanelModel FindModel(string name) =>
        PanelModels.Find(name)
        ?? throw new UsageException($"unknown model {SafeText.Quote(name)}; 'oledd --list-models' names them");

    private static int? ParseAddress(string text)
    {
        string digits = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        return int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int address)
            && address is >= 0x03 and <= 0x77
            ? address
            : null;
    }

    private static Job Supervise(ParseResult given, PanelModel model, Action<Bitmap?> show)
    {
        var panel = new ForgivingPanel(model, TimeProvider.System);
        var buses = new OpenBuses(panel, given.GetValue(Address) is { } address ? [address] : [0x3C, 0x3D]);
        var nodes = new Nodes(given.GetValue(Bus), buses);
        (int process, Listener? listener) = Launcher.Start();
        var guard = new SignalGuard(buses);
        var job = new Job(process, guard);
        if (listener is not null)
        {
            new Supervisor(listener, job, guard, nodes, buses, panel, TimeProvider.System).Run(show);
        }

        return job;
    }

    private async Task<Job> ShowProgramAsync(ParseResult given)
    {
        PanelModel? model = given.GetValue(Model) is { } name ? FindModel(name) : null;
        Conversion conversion = ConversionOptions.In(given, moving: true);
        await using OleddClient oled = Signals.AllowWhile(given.ConnectAsync());
        PanelStatus status = Signals.AllowWhile(oled.GetStatusAsync());
        LayerFields asked = FieldsIn(given);
        (int width, int height) = (asked.Width ?? status.Width, asked.Height ?? status.Height);
        LiveLayer layer = Signals.AllowWhile(OpenLayerAsync(given, oled, width, height));

        var target = PixelFormat.OfDepth(status.Depth);

        // The program draws for the glass as it is mounted, so the turn that oledd will add is undone.
        var mounting = new Orientation(status.Rotation);
        try
        {
            return Supervise(given, model ?? FindModel(status.Model), glass => layer.Show(glass is null
                ? null
                : conversion.Apply(GrayImage.Of(mounting.ToPicture(glass)), width, height, target)));
        }
        finally
        {
            Signals.AllowWhile(layer.DisposeAsync().AsTask());
        }
    }
}
