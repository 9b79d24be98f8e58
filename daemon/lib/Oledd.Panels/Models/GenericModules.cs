using Oledd.Panels.Chips;
using static Oledd.Panels.BusKind;
using static Oledd.Panels.Supply;

namespace Oledd.Panels.Models;

/// <summary>Modules sold without a datasheet. Settings are what public drivers agree on, or the chip's.</summary>
internal static class GenericModules
{
    public static readonly PanelModel Ssd1306 = new()
    {
        Name = "ssd1306-128x64",
        Description = "common 0.96-inch glass",
        Controller = Controllers.Ssd1306,
        Drives = [new(Internal, Contrast: 0xCF, Precharge: 0xF1), new(External, 0x9F, 0x22)],
    };

    private static readonly PanelModel Sh1107 = Ssd1306 with
    {
        Name = "sh1107-128x128",
        Description = "common 1.12 and 1.5-inch glass",
        Controller = Controllers.Sh1107,
        Height = 128,
        Drives = [new(External, Contrast: 0x80, Precharge: 0x22), new(Internal, 0x80, 0x22)],
        IsReversed = false,
        Clock = 0x50,
        DeselectLevel = 0x35,
        PinLayout = null,
    };

    public static readonly PanelModel[] All =
    [
        Ssd1306,
        Ssd1306 with
        {
            Name = "ssd1306-128x32",
            Description = "common 0.91-inch glass",
            Height = 32,
            Drives = [new(Internal, Contrast: 0x8F, Precharge: 0xF1), new(External, 0x8F, 0x22)],
            PinLayout = 0x02,
        },
        Ssd1306 with
        {
            Name = "ssd1306-96x16",
            Description = "common 0.69-inch glass",
            Width = 96,
            Height = 16,
            Drives = [new(Internal, Contrast: 0xAF, Precharge: 0xF1), new(External, 0xAF, 0x22)],
            Bonding = (Segment: 32, Common: 0),
            PinLayout = 0x02,
        },
        Centred("ssd1306-64x48", "common 0.66-inch glass", 64, 48),
        Centred("ssd1306-64x32", "common 0.49-inch glass", 64, 32),
        Centred("ssd1306-72x40", "common 0.42-inch glass", 72, 40) with
        {
            Controller = Controllers.Ssd1306B,
            Drives = [new(Internal, Contrast: 0xAF, Precharge: 0x22), new(External, 0xAF, 0x22)],
            DeselectLevel = 0x20,
            OtherSettings = [[Op.CurrentReference, 0x30]],
        },
        Ssd1306 with { Name = "ssd1315-128x64", Controller = Controllers.Ssd1315 },
        Ssd1306 with
        {
            Name = "ssd1309-128x64",
            Description = "common 1.54 and 2.42-inch glass",
            Controller = Controllers.Ssd1309,
            Drives = [new(External, Contrast: 0x7F, Precharge: 0x22)],
            Clock = 0x70,
            DeselectLevel = 0x34,
        },
        Ssd1306 with
        {
            Name = "ssd1305-128x32",
            Description = "common 2.23-inch glass",
            Controller = Controllers.Ssd1305,
            Height = 32,
            Buses = [I2c, Spi4, Parallel8080, Parallel6800],
            Drives = [new(External, Contrast: 0x80, Precharge: 0xD2)],
            Origin = (Column: 4, Page: 0),
            DeselectLevel = 0x34,
            OtherSettings = [[Op.ColorAndPowerMode, 0x05]],
        },
        Ssd1306 with
        {
            Name = "sh1106-128x64",
            Description = "common 1.3-inch glass",
            Controller = Controllers.Sh1106,
            Drives = [new(Internal, Contrast: 0x80, Precharge: 0x22), new(External, 0x80, 0x22)],
            Origin = (Column: 2, Page: 0),
            Bonding = (Segment: 2, Common: 0),
            DeselectLevel = 0x35,
            OtherSettings = [[Op.PumpVoltage | 2]],
        },
        Sh1107,
        Sh1107 with
        {
            Name = "sh1107-64x128",
            Description = "common 1.3-inch portrait glass",
            Width = 64,
            DisplayOffset = 0x60,
            Bonding = (Segment: 0, Common: 32),
        },
    ];

    private static PanelModel Centred(string name, string description, int width, int height) => Ssd1306 with
    {
        Name = name,
        Description = description,
        Width = width,
        Height = height,
        Origin = (Column: (128 - width) / 2, Page: 0),
        Bonding = (Segment: (128 - width) / 2, Common: 0),
    };
}
