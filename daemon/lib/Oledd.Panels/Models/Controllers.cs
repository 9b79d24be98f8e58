using Oledd.Panels.Chips;

namespace Oledd.Panels.Models;

internal static class Controllers
{
    public static readonly Controller Ssd1306 = new(Families.Ssd130x)
    {
        Name = "SSD1306",
        PumpOff = [Op.ChargePump, 0x10],
        PumpOn = [Op.ChargePump, 0x14],
        Defaults = [[Op.StopScroll], [Op.Fade, 0x00], [Op.Zoom, 0x00], [Op.StartLineZero]],

        // Only the B revision's datasheet has the command, but many parts without the B obey it.
        Scroll = new(HasFifthDummy: false, SlowestHz: 333_000, ResetSetting: 8, DriveClocks: 50),
    };

    /// <summary>The revision with an internal current reference, which its modules set.</summary>
    public static readonly Controller Ssd1306B = Ssd1306 with { Name = "SSD1306B" };

    public static readonly Controller Ssd1315 = Ssd1306 with
    {
        Name = "SSD1315",
        Defaults = [.. Ssd1306.Defaults, [Op.CurrentReference, 0x00]],
        Scroll = new(HasFifthDummy: false, SlowestHz: 620_000, ResetSetting: 8, DriveClocks: 99, ClocksPerPhaseStep: 2),
    };

    public static readonly Controller Ssd1316 = Ssd1315 with
    {
        Name = "SSD1316",
        Rows = 39,
        PumpOn = [Op.ChargePump, 0x15], // The usual 14 gives 9 V on this chip.
        Discharge = TimeSpan.FromMilliseconds(500),
        Scroll = new(HasFifthDummy: true, SlowestHz: 382_000, ResetSetting: 12, DriveClocks: 50),
    };

    public static readonly Controller Ssd1309 = new(Families.Ssd130x)
    {
        Name = "SSD1309",
        Unlock = [Op.CommandLock, 0x12],
        Defaults = [[Op.StopScroll], [Op.StartLineZero], [Op.SparePin, 0x02]],
        Scroll = new(HasFifthDummy: true, SlowestHz: 360_000, ResetSetting: 7, DriveClocks: 65),
    };

    public static readonly Controller Ssd1305 = new(Families.Ssd130x)
    {
        Name = "SSD1305",
        Columns = 132,
        MaxSpiHz = 4_000_000,
        Defaults =
        [
            [Op.StopScroll], [Op.EndReadModifyWrite], [Op.StartLineZero], [Op.MasterConfiguration, 0x8E],
            [Op.BankBrightness, 0x80], [Op.PulseWidths, 0x3F, 0x3F, 0x3F, 0x3F],
        ],
    };

    public static readonly Controller Sh1106 = new(Families.Sh110x)
    {
        Name = "SH1106",
        Columns = 132,
        MaxSpiHz = 4_000_000,
        PumpOff = [Op.DcDc, 0x8A],
        PumpOn = [Op.DcDc, 0x8B],
        SetsPumpOnlyWhileDark = true,
        Defaults = [[Op.EndReadModifyWrite], [Op.StartLineZero]],
    };

    public static readonly Controller Ch1115 = Sh1106 with
    {
        Name = "CH1115",
        Columns = 128,
        MaxSpiHz = 10_000_000,
        Defaults =
        [
            [Op.StopScroll], .. Sh1106.Defaults, [Op.Fade, 0x01], [Op.AdaptivePowerSave], [Op.RowOverlap, 0x01],
        ],
    };

    public static readonly Controller Sh1107 = Sh1106 with
    {
        Name = "SH1107",
        Columns = 128,
        Rows = 128,
        ScansColumns = true,
        WrapsOffsets = true,
        Defaults = [[Op.EndReadModifyWrite], [Op.PageAddressing], [Op.StartLine, 0x00]],
    };

    public static readonly Controller Sh1122 = Sh1106 with
    {
        Name = "SH1122",
        Family = Families.Sh1122,
        Columns = 256,
        PumpOff = [Op.DcDc, 0x80],
        PumpOn = [Op.DcDc, 0x81],
        Defaults = [.. Sh1106.Defaults, [Op.PrechargeLevel, 0x35], [Op.DischargeLevel]],
    };

    public static readonly Controller Ssd1327 = new(Families.Ssd1327)
    {
        Name = "SSD1327",
        Rows = 128,
        MaxSpiHz = 6_250_000,
        MaxSpi3Hz = 10_000_000,
        Unlock = [Op.CommandLock, 0x12],
        Defaults =
        [
            [Op.StopScroll], [GreyOp.CoreRegulator, 0x01], [GreyOp.StartLine, 0x00], [GreyOp.SparePins, 0x02],
            LinearGreys(widestPulse: 30), [Op.ShowRam],
        ],
        VddSettles = TimeSpan.FromMilliseconds(300),
    };

    public static readonly Controller Ssd1322 = Ssd1327 with
    {
        Name = "SSD1322",
        Family = Families.Ssd1322,
        Columns = 480,
        MaxSpiHz = 10_000_000,
        Defaults =
        [
            [GreyOp.EndPartialDisplay], [GreyOp.CoreRegulator, 0x01], [GreyOp.StartLine, 0x00],
            [GreyOp.SparePins, 0x0A], [GreyOp.MasterCurrent, 0x0F], LinearGreys(widestPulse: 112),
            [GreyOp.ApplyGreyTable], [Op.NotInverted],
        ],
    };

    /// <summary>Pulses in proportion to the level. The chips' own tables give level 1 no pulse at all.</summary>
    private static byte[] LinearGreys(int widestPulse) =>
        [GreyOp.GreyTable, .. Enumerable.Range(1, 15).Select(level => (byte)(level * widestPulse / 15))];
}
