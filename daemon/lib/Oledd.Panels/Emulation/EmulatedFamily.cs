using Oledd.Panels.Models;

namespace Oledd.Panels.Emulation;

/// <summary>How the chips of one family behave. Like the command tables, it is written apart from the driver.</summary>
internal sealed record EmulatedFamily
{
    private static readonly EmulatedFamily Ssd130x = new();

    private static readonly EmulatedFamily Sh110x = new()
    {
        HasWindows = false,
        AtPageEnd = DisplayRam.PageEnd.RunsOff,
        ContrastAtReset = 0x80,
        Pump = (OnBit: 0x01, AtReset: 0x8B, Rated: 0x8B, IsDcDc: true),
    };

    private static readonly EmulatedFamily Sh1122 = Sh110x with
    {
        Cells = CellLayout.Nibbles,
        AtPageEnd = DisplayRam.PageEnd.StartsNextPage,
        Pump = (OnBit: 0x01, AtReset: 0x81, Rated: 0x81, IsDcDc: true),
    };

    private static readonly EmulatedFamily Ssd1327 = new()
    {
        Cells = CellLayout.Nibbles,
        WalkAtReset = DisplayRam.Walk.Horizontal,
        ReadMapping = Mapping.OfSsd1327,
        AllOffOpcode = 0xA6,
    };

    private static readonly EmulatedFamily Ssd1322 = Ssd1327 with
    {
        TakesArgumentsAsData = true,
        ReadMapping = Mapping.OfSsd1322,
        AllOffOpcode = 0xA4,
    };

    public CellLayout Cells { get; private init; } = CellLayout.Pages;

    public bool HasWindows { get; private init; } = true;

    public bool TakesArgumentsAsData { get; private init; }

    public DisplayRam.Walk WalkAtReset { get; private init; } = DisplayRam.Walk.WithinPage;

    public DisplayRam.PageEnd AtPageEnd { get; private init; } = DisplayRam.PageEnd.RestartsPage;

    public Func<Controller, EmulatedChip, Mapping> ReadMapping { get; private init; } = Mapping.OfOrders;

    public int ContrastAtReset { get; private init; } = 0x7F;

    /// <summary>Values of the pump's register. A DC-DC converter may be set only while the display is off.</summary>
    public (int OnBit, int AtReset, int Rated, bool IsDcDc) Pump { get; private init; } = (0x04, 0x10, 0x14, false);

    /// <summary>The display mode with every pixel off, where there is one.</summary>
    public int? AllOffOpcode { get; private init; }

    public static EmulatedFamily Of(Controller chip) => chip.Name switch
    {
        "SH1106" or "SH1107" or "CH1115" => Sh110x,
        "SH1122" => Sh1122,
        "SSD1327" => Ssd1327,
        "SSD1322" => Ssd1322,
        _ => Ssd130x,
    };
}
