using Oledd.Devices.Gpio;

namespace Oledd.Panels.Tests;

/// <summary>Settings for tests, and the combinations that theories run over.</summary>
public static class Wiring
{
    public static TheoryData<string> Models => [.. PanelModels.All.Select(model => model.Name)];

    public static TheoryData<string, BusKind> ModelsAndBuses
    {
        get
        {
            var all = new TheoryData<string, BusKind>();
            foreach (PanelModel model in PanelModels.All)
            {
                foreach (BusKind bus in model.Buses)
                {
                    all.Add(model.Name, bus);
                }
            }

            return all;
        }
    }

    public static Pin Pin(string text) =>
        Devices.Gpio.Pin.TryParse(text, out Pin pin) ? pin : throw new FormatException(text);

    /// <summary>Only the lines that the bus needs.</summary>
    public static PanelSettings Of(string model = "ssd1306-128x64", BusKind bus = BusKind.I2c) => new()
    {
        Model = PanelModels.Find(model)!,
        Bus = bus,
        DcPin = Pin("GPIO24"),
        CsPin = Pin("GPIO8"),
        StrobePin = Pin("GPIO7"),
        DataPins = [.. "GPIO5 GPIO6 GPIO12 GPIO13 GPIO16 GPIO19 GPIO20 GPIO21".Split().Select(Pin)],
    };

    /// <summary>Adds the reset line, the VDD switch and the VCC switch, as bits 0 to 2 say.</summary>
    public static PanelSettings WithRails(this PanelSettings settings, int which = 0b111) => settings with
    {
        ResetPin = (which & 1) == 0 ? null : Pin("GPIO25"),
        VddPin = (which & 2) == 0 ? null : Pin("GPIO22"),
        VccPin = (which & 4) == 0 ? null : Pin("GPIO23"),
    };
}
