using Oledd.Panels.Buses;
using Oledd.Panels.Models;
using Oledd.Panels.Planning;

namespace Oledd.Panels.Chips;

/// <summary>The operations of the controllers that share a command set. The driver knows a chip by these.</summary>
internal sealed record Family
{
    public delegate void Addresser(ref RamPointer pointer, Rect area, bool isWindow, ref AddressCommands commands);

    public required PixelFormat Format { get; init; }

    /// <summary>The pixels across that share a column address.</summary>
    public required int PixelsPerAddress { get; init; }

    /// <summary>The rows that share an address downward, which are called a page.</summary>
    public required int RowsPerPage { get; init; }

    /// <summary>Puts a picture of this format into the area of RAM that it fills.</summary>
    public required Action<Bitmap, RamImage, Rect> Pack { get; init; }

    /// <summary>
    /// Given a display offset, sets every register but those of pump, contrast, addressing, and display on or off.
    /// </summary>
    public required Func<PanelModel, Drive, byte, byte[][]> Registers { get; init; }

    public required byte[] DisplayOn { get; init; }

    public required byte[] DisplayOff { get; init; }

    public required Action<Script, byte> SetContrast { get; init; }

    /// <summary>Asks the chip whether its display is off. Null where the chip or the bus cannot tell.</summary>
    public required Func<Link, bool?> ReadIsOff { get; init; }

    /// <summary>Makes the commands that must precede an area's data, and moves the pointer past that data.</summary>
    public required Addresser Address { get; init; }

    /// <summary>The nanoseconds that so many bytes of those commands take on a bus.</summary>
    public required Func<BusCosts, int, long> AddressCost { get; init; }

    /// <summary>Makes the search for areas that the chip can address, given the visible part of RAM.</summary>
    public required Func<Rect, Cover> NewCover { get; init; }

    /// <summary>An opcode that changes nothing on a chip that is set up.</summary>
    public required byte Filler { get; init; }

    /// <summary>The most arguments that a command has.</summary>
    public required int LongestArguments { get; init; }

    /// <summary>Whether arguments travel with D/C# high.</summary>
    public bool TakesArgumentsAsData { get; init; }
}
