using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Devices.Gpio;
using Oledd.Panels;
using Oledd.Panels.Settings;

namespace Oledd.Daemon.Setup;

/// <summary>Finds where the panel is, and which section of the configuration it gets.</summary>
/// <param name="configured">The panels of the file as it is; at least one, which may be virtual.</param>
internal sealed class WiringQuestions(Dialog dialog, IReadOnlyList<DisplaySettings> configured, Func<Detection> detect)
{
    private const string None = "none";

    private const string I2cWiring = """
        A panel with four pins is on I2C. Check that SDA and SCL are not swapped, and
        VCC and GND neither: their order differs from board to board. On a Raspberry
        Pi, VCC goes to header pin 1, SDA to 3, SCL to 5 and GND to 6.
        """;

    private const string SpiWiring = """
        A panel on SPI cannot be detected. This is the usual wiring on a Raspberry Pi;
        on other boards, gpioinfo has the names of the lines.

            Panel               Line     Header pin
            CLK, SCK or D0      GPIO11   23
            MOSI, DIN or D1     GPIO10   19
            CS                  GPIO8    24, which is /dev/spidev0.0
            DC                  GPIO24   18
            RES or RST          GPIO25   22
        """;

    /// <summary>The panel's name, and its settings as far as they are known without the glass.</summary>
    public (string Name, PanelSettings Wiring) Ask()
    {
        while (true)
        {
            if (AskPlace() is not { } place)
            {
                continue;
            }

            DisplaySettings panel = AskSection(place.Settings);
            PanelSettings wiring = Move(panel.Hardware, place.Settings);
            wiring = place.IsTyped ? AskPins(wiring) : wiring;
            SettingProblem[] problems =
            [
                .. ModelSearch.Candidates(wiring).Any() ? [] : wiring.Problems(),
                .. configured.Where(other => other.Name != panel.Name)
                    .SelectMany(other => SettingConflicts.Between(other.Hardware, wiring)),
            ];
            if (problems.Length == 0)
            {
                return (panel.Name, wiring);
            }

            dialog.Say($"\nThat cannot work. {problems[0].Key}: {problems[0].Message}");
        }
    }

    public static string Describe(PanelSettings panel)
    {
        string channel = panel.MuxChannel is { } number ? $", multiplexer channel {number}" : "";
        return panel.Bus switch
        {
            BusKind.I2c => $"I2C at 0x{panel.Address:x2} on {panel.DevicePath}{channel}",
            BusKind.Spi3 or BusKind.Spi4 => $"SPI on {panel.DevicePath}",
            _ => $"the {BusKinds.Spelling(panel.Bus)} bus",
        };
    }

    private static bool IsSamePlace(PanelSettings first, PanelSettings second) =>
        first.UsesDevice ? Describe(first) == Describe(second) : first == second;

    /// <summary>A panel keeps its other settings when it moves, but for those that belong to its old bus.</summary>
    private static PanelSettings Move(PanelSettings panel, PanelSettings place) => panel with
    {
        Bus = place.Bus,
        Device = place.Device,
        Address = place.Address,
        MuxAddress = place.MuxAddress,
        MuxChannel = place.MuxChannel,
        ClockHz = panel.Bus == place.Bus ? panel.ClockHz : null,
        MaxTransfer = panel.Bus == place.Bus ? panel.MaxTransfer : null,
    };

    /// <summary>Null to look again.</summary>
    private Place? AskPlace()
    {
        Detection detection = detect();
        PanelSettings[] found =
        [
            .. detection.Found.Select(chip =>
                new PanelSettings { Bus = BusKind.I2c, Device = chip.Device, Address = chip.Address }),
        ];
        dialog.Say(found.Length == 0 ? "\nNo panel answers on I2C." : "\nThis is what answers on I2C:");
        dialog.Say(string.Join('\n', detection.Notes.Select(note => $"  {note}")));
        if (found.Length == 0)
        {
            dialog.Say($"\n{I2cWiring}");
        }

        var entries = new List<(string, Func<Place?>)>();
        foreach (PanelSettings chip in found)
        {
            entries.Add((Describe(chip), () => new Place(chip, IsTyped: false)));
        }

        // A panel whose supply or reset is on a pin answers only while it is driven.
        foreach (DisplaySettings panel in configured.Where(panel => panel.Hardware.Bus != BusKind.Virtual))
        {
            if (!Array.Exists(found, chip => IsSamePlace(chip, panel.Hardware)))
            {
                string label = $"{Describe(panel.Hardware)}, as configured for '{panel.Name}'";
                entries.Add((label, () => new Place(panel.Hardware, IsTyped: false)));
            }
        }

        entries.Add(("Look again, after a change to the wiring", () => null));
        entries.Add(("SPI: the panel has 6 to 8 pins, with CS or DC among them", () => AskSpi(detection.SpiBuses)));
        entries.Add(("I2C somewhere else, behind a multiplexer, or with a reset pin", AskI2c));
        return dialog.Choose("Where is your panel?", entries)();
    }

    private Place? AskSpi(IReadOnlyList<string> buses)
    {
        if (buses.Count == 0)
        {
            dialog.Say($"\n{Detection.HowToEnableSpi}");
            return null;
        }

        dialog.Say($"\n{SpiWiring}");
        string device = buses.Count == 1
            ? buses[0]
            : dialog.Choose("Which chip select is it on?", [.. buses.Select(bus => (bus, bus))]);
        return new Place(new PanelSettings { Bus = BusKind.Spi4, Device = device }, IsTyped: true);
    }

    private Place AskI2c()
    {
        var place = new PanelSettings { Bus = BusKind.I2c };
        place = place with
        {
            Device = dialog.Ask("The I2C bus", place.DevicePath),
            Address = AskValue("The panel's address", "0x3c", IniSyntax.PanelAddress) ?? place.Address,
            MuxChannel = AskValue("Its channel on a TCA9548A multiplexer", None, IniSyntax.Whole(0, 7)),
        };
        int? mux =
            place.MuxChannel is null ? null : AskValue("The multiplexer's address", "0x70", IniSyntax.MuxAddress);
        return new Place(place with { MuxAddress = mux }, IsTyped: true);
    }

    private PanelSettings AskPins(PanelSettings panel)
    {
        bool isSpi = panel.Bus != BusKind.I2c;
        if (isSpi)
        {
            Pin? dc = AskValue("The line on DC, or none (3-wire)", panel.DcPin?.ToString() ?? "GPIO24", Syntax.Line);
            panel = panel with { Bus = dc is null ? BusKind.Spi3 : BusKind.Spi4, DcPin = dc };
        }

        string usualReset = panel.ResetPin?.ToString() ?? (isSpi ? "GPIO25" : None);
        return panel with { ResetPin = AskValue("The line on RES, or none", usualReset, Syntax.Line) };
    }

    private DisplaySettings AskSection(PanelSettings place)
    {
        if (configured.FirstOrDefault(panel => IsSamePlace(panel.Hardware, place)) is { } known)
        {
            return known;
        }

        if (configured is [{ Hardware.Bus: BusKind.Virtual } only])
        {
            return only;
        }

        string name = Enumerable.Range(2, configured.Count + 1)
            .Select(number => $"panel{number}")
            .First(unused => !configured.Any(panel => panel.AnswersTo(unused)));
        return dialog.Choose(
            "The configuration has no panel there. Which is it?",
            [
                .. configured.Select(panel => ($"'{panel.Name}', in place of {Describe(panel.Hardware)}", panel)),
                ($"One more, to be called '{name}'", new DisplaySettings(name, new PanelSettings())),
            ],
            hasDefault: false);
    }

    private T? AskValue<T>(string question, string usual, Syntax<T> syntax)
        where T : struct
    {
        while (true)
        {
            string answer = dialog.Ask(question, usual);
            if (answer.Equals(None, StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            if (syntax.Parse(answer) is { } value)
            {
                return value;
            }

            dialog.Say($"That won't do: {syntax.Advice(answer)}.");
        }
    }

    /// <param name="IsTyped">Whether the user described it, so that its pins are still to be asked for.</param>
    private sealed record Place(PanelSettings Settings, bool IsTyped);
}
