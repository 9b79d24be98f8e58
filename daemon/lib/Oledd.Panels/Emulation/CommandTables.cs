using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>A row of a datasheet's command table: opcodes, what they set, and how many bytes follow.</summary>
internal readonly record struct Command(byte First, byte Last, Register Target, int Arguments = 0)
{
    public Command(byte opcode, Register target, int arguments = 0)
        : this(opcode, opcode, target, arguments)
    {
    }
}

/// <summary>The command table of each datasheet. It shares nothing with the driver, so that it can check it.</summary>
internal static class CommandTables
{
    private static Command[] Everywhere =>
    [
        new(0x00, 0x0F, ColumnLow), new(0x81, Contrast, 1), new(0xA0, 0xA1, SegmentOrder), new(0xA4, 0xA5, AllOn),
        new(0xA6, 0xA7, Inverse), new(0xA8, Multiplex, 1), new(0xAE, 0xAF, OnOff), new(0xD3, DisplayOffset, 1),
        new(0xD5, Clock, 1), new(0xD9, Precharge, 1), new(0xDB, DeselectLevel, 1), new(0xE3, None),
    ];

    private static Command[] Solomon =>
    [
        .. Everywhere, new(0x20, AddressingMode, 1), new(0x21, ColumnWindow, 2), new(0x22, PageWindow, 2),
        new(0x2E, 0x2F, Scroll), new(0xA3, ScrollArea, 2), new(0xC0, CommonOrder), new(0xC8, CommonOrder),
        new(0xDA, PinLayout, 1),
    ];

    private static Command[] SinoWealth =>
    [
        .. Everywhere, new(0xAD, Pump, 1), new(0xC0, 0xCF, CommonOrder), new(0xE0, ReadModifyWrite),
        new(0xEE, ReadModifyWrite),
    ];

    private static Command[] EightPages => [new(0x40, 0x7F, StartLine), new(0xB0, 0xB7, Page)];

    private static Command[] PumpAndEffects => [new(0x23, Fade, 1), new(0x8D, Pump, 1), new(0xD6, Zoom, 1)];

    // 2C and 2D are in the B revision's datasheet only. This is one of the many parts that obey without the B.
    private static Command[] Ssd1306 =>
    [
        .. Solomon, .. EightPages, .. PumpAndEffects, new(0x10, 0x1F, ColumnHigh), new(0x26, 0x27, ScrollSetUp, 6),
        new(0x29, 0x2A, ScrollSetUp, 5), new(0x2C, 0x2D, ScrollOnce, 6),
    ];

    private static Command[] SolomonGrey =>
    [
        new(0x15, ColumnWindow, 2), new(0x75, PageWindow, 2), new(0xA1, StartLine, 1), new(0xA2, DisplayOffset, 1),
        new(0xA4, 0xA7, DisplayMode), new(0xAB, CoreRegulator, 1), new(0xAE, 0xAF, OnOff), new(0xB1, Precharge, 1),
        new(0xB3, Clock, 1), new(0xB5, SparePin, 1), new(0xB6, SecondPrecharge, 1), new(0xB8, GreyTable, 15),
        new(0xB9, GreyTable), new(0xBE, DeselectLevel, 1), new(0xFD, Register.Lock, 1),
    ];

    public static Command[] Of(Controller chip) => chip.Name switch
    {
        "SSD1306" => Ssd1306,
        "SSD1306B" => [.. Ssd1306, new(0xAD, CurrentReference, 1)],
        "SSD1315" =>
        [
            .. Solomon, .. EightPages, .. PumpAndEffects, new(0x10, 0x17, ColumnHigh), new(0x26, 0x27, ScrollSetUp, 6),
            new(0x29, 0x2A, ScrollSetUp, 7), new(0x2C, 0x2D, ScrollOnce, 6), new(0xAD, CurrentReference, 1),
        ],
        "SSD1316" =>
        [
            .. Solomon, .. PumpAndEffects, new(0x10, 0x17, ColumnHigh), new(0x26, 0x27, ScrollSetUp, 7),
            new(0x29, 0x2A, ScrollSetUp, 7), new(0x2C, 0x2D, ScrollOnce, 7), new(0x40, 0x66, StartLine),
            new(0xAD, CurrentReference, 1), new(0xB0, 0xB4, Page),
        ],
        "SSD1309" =>
        [
            .. Solomon, .. EightPages, new(0x10, 0x1F, ColumnHigh), new(0x26, 0x27, ScrollSetUp, 7),
            new(0x29, 0x2A, ScrollSetUp, 7), new(0x2C, 0x2D, ScrollOnce, 7), new(0xDC, SparePin, 1),
            new(0xFD, Register.Lock, 1),
        ],
        "SSD1305" =>
        [
            .. Solomon, .. EightPages, new(0x10, 0x1F, ColumnHigh), new(0x26, 0x27, ScrollSetUp, 4),
            new(0x29, 0x2A, ScrollSetUp, 5), new(0x82, BankBrightness, 1), new(0x91, PulseWidths, 4),
            new(0x92, 0x93, None, 4), new(0xAB, None, 3), new(0xAC, OnOff), new(0xAD, MasterConfiguration, 1),
            new(0xD8, PowerMode, 1), new(0xE0, ReadModifyWrite), new(0xEE, ReadModifyWrite),
        ],
        "SH1106" =>
        [
            .. SinoWealth, .. EightPages, new(0x10, 0x1F, ColumnHigh), new(0x30, 0x33, PumpVoltage),
            new(0xDA, PinLayout, 1),
        ],
        "CH1115" =>
        [
            .. SinoWealth, .. EightPages, new(0x10, 0x1F, ColumnHigh), new(0x23, Fade, 1), new(0x24, ScrollColumns, 2),
            new(0x26, 0x27, ScrollSetUp, 3), new(0x2C, 0x2D, None), new(0x2E, 0x2F, Scroll),
            new(0x30, 0x33, PumpVoltage), new(0x82, CurrentReference, 1), new(0xA2, 0xA3, SegmentPads),
            new(0xD6, 0xD7, PowerMode), new(0xDC, RowOverlap, 1),
        ],
        "SH1107" =>
        [
            .. SinoWealth, new(0x10, 0x17, ColumnHigh), new(0x20, 0x21, PageOrVerticalMode), new(0xB0, 0xBF, Page),
            new(0xDC, StartLine, 1),
        ],
        "SH1122" =>
        [
            .. SinoWealth, new(0x10, 0x17, ColumnHigh), new(0x30, 0x3F, DischargeLevel), new(0x40, 0x7F, StartLine),
            new(0xB0, Row, 1), new(0xDC, PrechargeLevel, 1),
        ],
        "SSD1322" =>
        [
            .. SolomonGrey, new(0x00, None), new(0x5C, WriteRam), new(0x5D, None), new(0xA0, Remap, 2),
            new(0xA8, PartialDisplay, 2), new(0xA9, EndPartialDisplay), new(0xB4, EnhancementA, 2),
            new(0xBB, PrechargeLevel, 1), new(0xC1, Contrast, 1), new(0xC7, MasterCurrent, 1), new(0xCA, Multiplex, 1),
            new(0xD1, EnhancementB, 2),
        ],
        "SSD1327" =>
        [
            .. SolomonGrey, new(0x26, 0x27, ScrollSetUp, 7), new(0x2E, 0x2F, Scroll), new(0x81, Contrast, 1),
            new(0x84, 0x86, None), new(0xA0, Remap, 1), new(0xA8, Multiplex, 1), new(0xB2, None), new(0xBB, None),
            new(0xBC, PrechargeLevel, 1), new(0xD5, EnhancementB, 1),
        ],
        _ => throw new ArgumentException($"The emulator has no command table for the {chip.Name}.", nameof(chip)),
    };
}
