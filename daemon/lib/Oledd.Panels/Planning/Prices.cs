using Oledd.Panels.Buses;
using Oledd.Panels.Models;

namespace Oledd.Panels.Planning;

/// <summary>What addressing and data cost with one chip on one bus, in nanoseconds.</summary>
internal readonly struct Prices(Controller chip, BusCosts bus)
{
    /// <summary>Writing the same window again.</summary>
    public long NoRange { get; } = chip.Family.AddressCost(bus, 0);

    /// <summary>Setting the columns of a window, or its pages.</summary>
    public long OneRange { get; } = chip.Family.AddressCost(bus, RamPointer.BytesPerRange);

    public long BothRanges { get; } = chip.Family.AddressCost(bus, 2 * RamPointer.BytesPerRange);

    /// <summary>Moving to the start of a run: within 16 columns, within its page, and from another page.</summary>
    public (long Near, long Far, long NewPage) Moves { get; private init; } = (bus.Of(1), bus.Of(2), bus.Of(3));

    /// <summary>Each further cell in a stretch of data.</summary>
    public long PerCell => bus.PerByte * BytesPerCell;

    /// <summary>Breaking off the data to set one range of a window.</summary>
    public long Jump => OneRange + bus.PerStretch;

    /// <summary>A cell is one column address of a page or a strip.</summary>
    private int BytesPerCell { get; init; } = chip.BytesPerAddress;

    public long Data(int cells) => bus.Of(cells * BytesPerCell);

    public long Addressing(int bytes) => chip.Family.AddressCost(bus, bytes);

    /// <summary>The prices where strips of rows stand for pages. A run along a strip takes a window.</summary>
    public Prices OfStrips(int height) =>
        this with { BytesPerCell = BytesPerCell * height, Moves = (OneRange, OneRange, BothRanges) };
}
