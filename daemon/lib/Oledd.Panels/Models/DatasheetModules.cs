using Oledd.Panels.Chips;
using static Oledd.Panels.BusKind;
using static Oledd.Panels.Supply;

namespace Oledd.Panels.Models;

/// <summary>Modules with a maker's part number and a datasheet of their own.</summary>
internal static class DatasheetModules
{
    private static readonly LifePoint[] UsualLifetime = [new(120, 10_000), new(80, 30_000), new(60, 50_000)];

    public static readonly PanelModel[] All =
    [
        new()
        {
            Name = "oed096-12864yb101",
            Description = "Osptek OED096-12864YB101-H30, yellow and blue",
            IsFromDatasheet = true,
            Controller = Controllers.Ssd1306,
            Buses = [I2c, Spi4, Parallel8080, Parallel6800],
            Drives = [new(Internal, Contrast: 0xCF, Precharge: 0xF1, Candela: 120), new(External, 0xCF, 0xF1)],
            IsReversed = false,
            Tints = [new(new Rect(0, 0, 128, 48), 0x40C8FF), new(new Rect(0, 48, 128, 16), 0xFFDC28)],
            Lifetime = UsualLifetime,
            AllLitMilliamps = 25.6,
            AsleepMicroamps = 10,
        },
        new()
        {
            Name = "dd-12864we-4a",
            Description = "Densitron DD-12864WE-4A, white",
            IsFromDatasheet = false, // Its datasheet has the ratings, but no settings.
            Controller = Controllers.Ssd1306,
            Drives = [new(Internal, Contrast: 0xCF, Precharge: 0xF1, Candela: 60), new(External, 0x9F, 0x22, 100)],
            DeselectLevel = 0x40,
            Lifetime = [new(60, 10_000)],
            AllLitMilliamps = 20.9,
            AsleepMicroamps = 5,
        },
        new()
        {
            Name = "gdon0096pgw",
            Description = "Good Display GDON0096PGW, white",
            IsFromDatasheet = true,
            Controller = Controllers.Ssd1315,
            Buses = [I2c, Spi4, Spi3],
            Drives = [new(Internal, Contrast: 0xB0, Precharge: 0x22, Candela: 100), new(External, 0xB0, 0x22)],
            Clock = 0x90,
            Lifetime = UsualLifetime,
            AllLitMilliamps = 25,
            AsleepMicroamps = 10,
        },
        new()
        {
            Name = "tso12832-00",
            Description = "Team Source TSO12832-00, white",
            IsFromDatasheet = true,
            Controller = Controllers.Ssd1316,
            Height = 32,
            Buses = [Spi4],
            Drives = [new(Internal, Contrast: 0x7F, Precharge: 0x22, Candela: 100), new(External, 0x7F, 0x22)],
            IsReversed = false,
            Lifetime = UsualLifetime,
            AllLitMilliamps = 23,
            AsleepMicroamps = 10,
        },
        new()
        {
            Name = "x050-8848tswyg02",
            Description = "Wisevision X050-8848TSWYG02-H14, white",
            IsFromDatasheet = true,
            Controller = Controllers.Ch1115,
            Width = 88,
            Height = 48,
            Buses = [I2c],
            Drives = [new(Internal, Contrast: 0x88, Precharge: 0x22, Candela: 100), new(External, 0x88, 0x22)],
            ScannedLines = 64,
            Origin = (Column: 40, Page: 1),
            Bonding = (Segment: 0, Common: 8),
            Clock = 0xA0,
            DeselectLevel = 0x40,
            PinLayout = null,
            OtherSettings = [[Op.PumpVoltage | 1], [Op.CurrentResistor, 0x00], [Op.EvenSegmentsLeft]],
            Lifetime = [new(90, 10_000), new(70, 30_000), new(50, 50_000)],
            AllLitMilliamps = 23,
            AsleepMicroamps = 5,
        },
    ];
}
