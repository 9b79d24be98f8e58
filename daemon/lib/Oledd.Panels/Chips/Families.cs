using Oledd.Graphics.Pixels;
using Oledd.Panels.Planning;

namespace Oledd.Panels.Chips;

internal static class Families
{
    private const byte StatusDisplayOff = 0x40;

    /// <summary>Solomon's 1-bit chips, which have both windows and page mode.</summary>
    public static readonly Family Ssd130x = new()
    {
        Format = PixelFormat.Mono,
        PixelsPerAddress = 1,
        RowsPerPage = 8,
        Pack = PackPages,
        Registers = (model, drive, offset) => RegisterLists.Usual(model, drive, offset, hasScrollArea: true),
        DisplayOn = [Op.DisplayOn],
        DisplayOff = [Op.DisplayOff],
        SetContrast = (script, contrast) => script.Command(Op.Contrast, contrast),
        ReadIsOff = link => link.ReadStatus() is { } status ? (status & StatusDisplayOff) != 0 : null,
        Address = Addressing.Ssd130x,
        AddressCost = (bus, bytes) => bus.Of(bytes),
        NewCover = visible => new WindowCover(visible),
        Filler = Op.Nop,
        LongestArguments = 7,
    };

    /// <summary>Sino Wealth's 1-bit chips and the CH1115, which have page mode only.</summary>
    public static readonly Family Sh110x = Ssd130x with
    {
        Registers = (model, drive, offset) => RegisterLists.Usual(model, drive, offset, hasScrollArea: false),
        Address = Addressing.Sh110x,
        NewCover = visible => new RunCover(visible),
    };

    /// <summary>Sino Wealth's commands on grey RAM, where a page is a row.</summary>
    public static readonly Family Sh1122 = Sh110x with
    {
        Format = PixelFormat.Gray4,
        PixelsPerAddress = 2,
        RowsPerPage = 1,
        Pack = PackRows,
        Address = Addressing.Sh1122,
    };

    /// <summary>Solomon's grey chips have windows only, a command set of their own, and no status byte.</summary>
    public static readonly Family Ssd1327 = Ssd130x with
    {
        Format = PixelFormat.Gray4,
        PixelsPerAddress = 2,
        RowsPerPage = 1,
        Pack = PackRows,
        Registers = (model, drive, offset) => RegisterLists.SolomonGrey(model, drive, offset, Op.Multiplex),
        ReadIsOff = _ => null,
        Address = Addressing.Ssd1327,
        NewCover = visible => new StripCover(visible),
        Filler = GreyOp.Nop,
        LongestArguments = 15,
    };

    public static readonly Family Ssd1322 = Ssd1327 with
    {
        PixelsPerAddress = 4,
        Registers = (model, drive, offset) => RegisterLists.SolomonGrey(model, drive, offset, GreyOp.Multiplex),
        SetContrast = (script, contrast) => script.Command(GreyOp.ContrastCurrent, contrast),
        Address = Addressing.Ssd1322,
        AddressCost = Addressing.Ssd1322Cost,
        Filler = GreyOp.EndPartialDisplay, // It has no NOP.
        TakesArgumentsAsData = true,
    };

    private static void PackPages(Bitmap picture, RamImage ram, Rect area)
    {
        Span<byte> pages = stackalloc byte[area.Width * area.Height];
        PageLayout.FromBitmap(picture, pages);
        ram.Write(area, pages);
    }

    private static void PackRows(Bitmap picture, RamImage ram, Rect area) => ram.Write(area, picture.Data);
}
