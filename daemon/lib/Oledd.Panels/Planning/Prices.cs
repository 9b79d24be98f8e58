using Oledd.Panels.Buses;

namespace Oledd.Panels.Planning;

/// <summary>What addressing and data cost with one chip on one bus, in nanoseconds.</summary>
/// <param name="pagesPerCell">A cell is one column address of this many pages.</param>
internal readonly struct Prices(Controller chip, BusCosts bus, int pagesPerCell = 1)
{
    private readonly int _bytesPerCell = chip.BytesPerAddress * pagesPerCell;

    /// <summary>Each further cell in a stretch of data.</summary>
    public long PerCell => bus.PerByte * _bytesPerCell;

    /// <summary>Breaking off the data to set one range of a window.</summary>
    public long Jump => Ranges(1) + bus.PerStretch;

    public long Data(int cells) => bus.Of(cells * _bytesPerCell);

    /// <summary>Addressing of so many bytes. Where arguments are data, each range is two stretches.</summary>
    public long Commands(int bytes) => chip.TakesArgumentsAsData
        ? bytes / RamPointer.CommandsPerRange * (bus.Of(1) + bus.Of(2)) + bus.Of(1)
        : bus.Of(bytes);

    /// <summary>Setting none, one or both of the ranges of a window.</summary>
    public long Ranges(int count) => Commands(count * RamPointer.CommandsPerRange);

    /// <summary>Moving to the start of a run. Without page mode, that takes a window.</summary>
    public long Move(int nibbles, bool changesPage = false) =>
        chip.HasPageMode ? bus.Of(nibbles + (changesPage ? 1 : 0)) : Ranges(changesPage ? 2 : 1);
}
