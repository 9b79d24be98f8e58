using Oledd.Panels.Buses;
using Oledd.Panels.Chips;
using Oledd.Panels.Emulation;
using Oledd.Panels.Models;
using Oledd.Panels.Planning;
using Oledd.Panels.Power;

namespace Oledd.Panels;

/// <summary>The proportions of a piece of glass, which anyone can see while it is dark.</summary>
public enum GlassShape
{
    /// <summary>About two to one.</summary>
    Oblong,

    /// <summary>Four to one, or narrower.</summary>
    Strip,
    Square,
}

/// <summary>Which models to try on an unknown panel, and in which order, so that a wrong one does no harm.</summary>
public static class ModelSearch
{
    // What other chips are sent as a matter of course, but makes these pump more than their glass is rated for.
    private static readonly (Controller Chip, byte[] Command)[] Overvoltages =
    [
        (Controllers.Ssd1316, [Op.ChargePump, 0x14]),
        (Controllers.Ch1115, [Op.PumpVoltage]),
    ];

    public static GlassShape ShapeOf(PanelModel model) =>
        ((double)Math.Max(model.Width, model.Height) / Math.Min(model.Width, model.Height)) switch
        {
            < 1.5 => GlassShape.Square,
            < 3 => GlassShape.Oblong,
            _ => GlassShape.Strip,
        };

    /// <summary>Every model that suits the wiring, with the settings to try it by.</summary>
    public static IEnumerable<PanelSettings> Candidates(PanelSettings wiring) => PanelModels.All
        .OrderBy(DatasheetModules.All.Contains)
        .Select(model => Fit(wiring, model))
        .Where(candidate => !candidate.Problems().Any());

    /// <summary>
    /// What to try on glass of a shape. Large comes before small, as a small picture can look whole on large glass.
    /// Grey chips are rarer and show nothing whole under a 1-bit model, so they come later.
    /// A model that would overdrive another's chip comes after that other.
    /// One that drives the chip's GPIO pin high comes after those that don't, as another board may have grounded it.
    /// </summary>
    /// <param name="wiring">Its model comes first if the shape fits, as the likeliest.</param>
    public static IReadOnlyList<PanelSettings> InTrialOrder(PanelSettings wiring, GlassShape shape)
    {
        PanelSettings[] all =
        [
            .. Candidates(wiring).OrderBy(one => one.Model.Format.Depth)
                .ThenBy(one => one.Model.SwitchesConverter)
                .ThenByDescending(one => one.Model.Width * one.Model.Height),
        ];
        PanelSettings[] distinct = [.. all.Where(one => all.First(other => AreAlike(one, other)) == one)];

        // A chip whose pump is usually left off stays dark on a board that needs it.
        IEnumerable<PanelSettings> pumped = all
            .Where(one => one is { Supply: null, SupplyInUse: Supply.External })
            .Select(one => one with { Supply = Supply.Internal });

        // Nobody takes a strip for anything else, but the other shapes are close to each other.
        PanelSettings[] possible =
            [.. all.Where(one => ShapeOf(one.Model) == GlassShape.Strip == (shape == GlassShape.Strip))];
        PanelSettings[] ranked = [wiring, .. distinct, .. pumped];
        return
        [
            .. ranked
                .Where(one => ShapeOf(one.Model) == shape && !one.Problems().Any())
                .SelectMany(one => possible.Where(other => Overdrives(one, other.Model)).Append(one))
                .Distinct(),
        ];
    }

    /// <summary>A model that shows the right picture, and then the others that may show the same.</summary>
    public static IReadOnlyList<PanelSettings> LookAlikes(PanelSettings working) =>
    [
        working,
        .. Candidates(working).Where(other =>
            other.Model != working.Model && AreAlike(working, other) && !Overdrives(other, working.Model)),
    ];

    /// <summary>The settings with the picture moved right and down. They may have problems.</summary>
    public static PanelSettings Shift(PanelSettings settings, int right, int down)
    {
        Controller chip = settings.Model.Controller;
        int row = settings.RowOffset ?? 8 * settings.Model.Origin.Page;
        return settings with
        {
            ColumnOffset = right == 0 ? settings.ColumnOffset : Wrap(settings.FirstColumn + right, chip.Columns),
            RowOffset = down == 0 ? settings.RowOffset : Wrap(row + down, chip.Rows),
        };

        static int Wrap(int value, int count) => (value % count + count) % count;
    }

    /// <summary>Reads the set-up as the other chip would, which runs unexpected arguments as opcodes.</summary>
    internal static bool Overdrives(PanelSettings tried, PanelModel actual)
    {
        foreach ((Controller chip, byte[] harmful) in Overvoltages.Where(entry => entry.Chip == actual.Controller))
        {
            byte[] sent = CommandBytes(tried);
            Command[] table = CommandTables.Of(chip);
            for (int index = 0; index < sent.Length; index++)
            {
                if (sent.AsSpan(index).StartsWith(harmful))
                {
                    return true;
                }

                byte opcode = sent[index];
                index += Array.Find(table, command => command.First <= opcode && opcode <= command.Last).Arguments;
            }
        }

        return false;
    }

    /// <summary>What a trial sends with D/C# low: its set-up, and the addresses of a whole picture.</summary>
    private static byte[] CommandBytes(PanelSettings tried)
    {
        Controller chip = tried.Model.Controller;
        var setup = new ChipSetup(tried);
        var script = new Script(chip.Family);
        var anyBus = new BusCosts(PerByte: 1, PerStretch: 1, int.MaxValue);
        script.Commands(setup.Registers);
        new UpdatePlanner(chip, new Placement(tried)).RewritePages(script, 0, chip.Pages, anyBus);
        script.Command(setup.Pump);
        IEnumerable<int> commands = Enumerable.Range(0, script.Count).Where(stretch => !script.IsData(stretch));
        return [.. commands.SelectMany(stretch => script.Bytes(stretch).ToArray())];
    }

    private static bool AreAlike(PanelSettings one, PanelSettings other) => Layout(one.Model) == Layout(other.Model);

    private static (int, int, Family, bool, bool, byte?, bool) Layout(PanelModel model) => (
        model.Width, model.Height, model.Controller.Family, model.Controller.ScansColumns, model.IsMirrored,
        model.PinLayout, model.SwitchesConverter);

    /// <summary>Puts a model on the wiring, less the settings that belong to another model or bus.</summary>
    private static PanelSettings Fit(PanelSettings wiring, PanelModel model)
    {
        PanelSettings fitted = wiring with { Model = model, ColumnOffset = null, RowOffset = null };
        string[] refused = [.. fitted.Problems().Select(problem => problem.Key)];
        return fitted with
        {
            ClockHz = refused.Contains("clock") ? null : fitted.ClockHz,
            MaxTransfer = refused.Contains("max-transfer") ? null : fitted.MaxTransfer,
            Supply = refused.Contains("supply") ? null : fitted.Supply,
            HardwareScroll = fitted.HardwareScroll && model == wiring.Model && model.Controller.MayScroll,
        };
    }
}
