using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>Which way a chip's data and lines run. Solomon's grey chips set it all with one command.</summary>
/// <param name="IsMirrored">Whether columns run against segments. That acts only on data written afterwards.</param>
/// <param name="IsHighFirst">Whether the first pixel of a column address is its first high nibble.</param>
/// <param name="SuitsGreyGlass">Whether the commons are shared out as those chips' modules are bonded.</param>
internal readonly record struct Mapping(
    bool IsMirrored, bool ReversesCommons, bool IsHighFirst = true, bool IsVertical = false, bool SuitsGreyGlass = true)
{
    public static Mapping OfOrders(Controller controller, EmulatedChip chip) =>
        new(!controller.ScansColumns && chip[SegmentOrder] == 0xA1, chip.Has(CommonOrder, 0x08));

    public static Mapping OfSsd1322(Controller _, EmulatedChip chip) => new(
        IsMirrored: chip.Has(Remap, 0x0200),
        ReversesCommons: chip.Has(Remap, 0x1000),
        IsHighFirst: chip.Has(Remap, 0x0400),
        IsVertical: chip.Has(Remap, 0x0100),
        SuitsGreyGlass: chip.Has(Remap, 0x0010) && !chip.Has(Remap, 0x2000));

    public static Mapping OfSsd1327(Controller _, EmulatedChip chip) => new(
        IsMirrored: chip.Has(Remap, 0x01),
        ReversesCommons: chip.Has(Remap, 0x10),
        IsHighFirst: chip.Has(Remap, 0x01) != chip.Has(Remap, 0x02),
        IsVertical: chip.Has(Remap, 0x04),
        SuitsGreyGlass: chip.Has(Remap, 0x40));
}
