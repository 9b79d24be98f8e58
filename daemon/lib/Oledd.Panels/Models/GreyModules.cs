using Oledd.Panels.Chips;
using static Oledd.Panels.BusKind;
using static Oledd.Panels.Supply;

namespace Oledd.Panels.Models;

/// <summary>Modules with sixteen levels of grey. Settings are what public drivers agree on, or the chip's.</summary>
internal static class GreyModules
{
    private static readonly PanelModel Ssd1322 = new()
    {
        Name = "ssd1322-256x64",
        Description = "common 2.8 to 5.5-inch glass, 16 greys",
        Controller = Controllers.Ssd1322,
        Width = 256,
        Buses = [Spi4, Spi3, Parallel8080, Parallel6800],
        Drives = [new(External, Contrast: 0x9F, Precharge: 0xE2)],
        IsMirrored = true,
        Remap = [0x14, 0x11],
        Origin = (Column: 112, Page: 0),
        Bonding = (Segment: 112, Common: 0),
        Clock = 0x91,
        DeselectLevel = 0x07,
        PinLayout = null,
        OtherSettings =
        [
            [GreyOp.EnhancementA, 0xA0, 0xFD], [GreyOp.EnhancementB, 0xA2, 0x20],
            [GreyOp.Ssd1322PrechargeLevel, 0x1F], [GreyOp.SecondPrecharge, 0x08],
        ],
    };

    private static readonly PanelModel Ssd1327 = new()
    {
        Name = "ssd1327-128x128",
        Description = "common 1.5-inch glass, 16 greys",
        Controller = Controllers.Ssd1327,
        Height = 128,
        Drives = [new(External, Contrast: 0x53, Precharge: 0x51)],
        Remap = [0x51],
        Clock = 0x01,
        DeselectLevel = 0x07,
        PinLayout = null,
        OtherSettings =
        [
            [GreyOp.Ssd1327PrechargeLevel, 0x08], [GreyOp.SecondPrecharge, 0x01], [GreyOp.FunctionB, 0x62],
        ],
    };

    public static readonly PanelModel[] All =
    [
        Ssd1322,
        Ssd1322 with
        {
            Name = "ssd1322-256x64-zjy",
            Description = "ZJY 2.7-inch glass, 16 greys",
            IsMirrored = false,
            Remap = [0x16, 0x11],
            Origin = (Column: 96, Page: 0),
            Bonding = (Segment: 128, Common: 0),
        },
        Ssd1327,
        Ssd1327 with
        {
            Name = "ssd1327-96x96",
            Description = "common 1.12-inch glass, 16 greys",
            Width = 96,
            Height = 96,
            DisplayOffset = 0x20,
            Origin = (Column: 16, Page: 0),
            Bonding = (Segment: 16, Common: 32),
        },
        Ssd1327 with
        {
            Name = "ssd1327-128x128-zjy",
            Description = "ZJY-M150 1.5-inch module, 16 greys",
            Buses = [I2c, Spi4],
            SwitchesConverter = true,
        },
        new()
        {
            Name = "sh1122-256x64",
            Description = "common 2.08-inch glass, 16 greys",
            Controller = Controllers.Sh1122,
            Width = 256,
            Drives = [new(Internal, Contrast: 0x80, Precharge: 0x22), new(External, 0x80, 0x22)],
            IsReversed = false,
            Clock = 0x50,
            DeselectLevel = 0x35,
            PinLayout = null,
        },
    ];
}
