namespace Oledd.Panels;

/// <summary>A driver chip, as a row of facts from its datasheet.</summary>
public sealed record Controller
{
    public required string Name { get; init; }

    /// <summary>Whether the chip, or some parts sold under its name, can move a window of RAM by a column.</summary>
    public bool MayScroll => Scroll is not null;

    internal ScrollFacts? Scroll { get; init; }

    /// <summary>Bits of RAM for a pixel.</summary>
    internal int Depth { get; init; } = 1;

    /// <summary>The width of RAM in pixels.</summary>
    internal int Columns { get; init; } = 128;

    internal int Rows { get; init; } = 64;

    /// <summary>The pixels across that share a column address.</summary>
    internal int PixelsPerAddress { get; init; } = 1;

    internal int ColumnAddresses => Columns / PixelsPerAddress;

    /// <summary>A page is what has one address downward: 8 rows on 1-bit chips, and one row on grey ones.</summary>
    internal int RowsPerPage => Depth == 1 ? 8 : 1;

    internal int Pages => (Rows + RowsPerPage - 1) / RowsPerPage;

    internal int BytesPerAddress => PixelsPerAddress * RowsPerPage * Depth / 8;

    internal int BytesPerPage => ColumnAddresses * BytesPerAddress;

    internal int MaxSpiHz { get; init; } = 10_000_000;

    /// <summary>Where 3-wire SPI has another limit.</summary>
    internal int? MaxSpi3Hz { get; init; }

    /// <summary>Solomon's chips can address a window. Sino Wealth's have page addressing only.</summary>
    internal bool HasWindows { get; init; }

    /// <summary>Solomon's grey chips have windows only, and a command set of their own.</summary>
    internal bool HasPageMode { get; init; } = true;

    /// <summary>Whether arguments travel with D/C# high. Data for RAM then has to follow an opcode too.</summary>
    internal bool TakesArgumentsAsData { get; init; }

    /// <summary>Whether its datasheet defines a status byte.</summary>
    internal bool HasStatus { get; init; } = true;

    /// <summary>The most arguments that a command has.</summary>
    internal int LongestArguments { get; init; } = 7;

    /// <summary>An opcode that changes nothing on a chip that is set up.</summary>
    internal byte Filler { get; init; } = Op.Nop;

    internal byte ContrastOpcode { get; init; } = Op.Contrast;

    internal byte MultiplexOpcode { get; init; } = Op.Multiplex;

    /// <summary>Whether RAM columns run along the COM lines, so that the display offset moves columns.</summary>
    internal bool ScansColumns { get; init; }

    /// <summary>Whether its glass may be bonded so that the picture wraps around the edge of RAM.</summary>
    internal bool WrapsOffsets { get; init; }

    /// <summary>The command that turns the charge pump off; empty without a pump.</summary>
    internal byte[] PumpOff { get; init; } = [];

    internal byte[] PumpOn { get; init; } = [];

    /// <summary>Whether the pump's command is forbidden while the display is on.</summary>
    internal bool SetsPumpOnlyWhileDark { get; init; }

    /// <summary>The command that unlocks the chip, in case noise has locked it.</summary>
    internal byte[] Unlock { get; init; } = [];

    /// <summary>Default values for the registers that no module sets, since noise can change them.</summary>
    internal byte[][] Defaults { get; init; } = [];

    /// <summary>The wait between VDD on and the first command.</summary>
    internal TimeSpan VddSettles { get; init; } = TimeSpan.FromMilliseconds(20);

    /// <summary>The wait between pump off and VBAT off, and again between that and VDD off.</summary>
    internal TimeSpan Discharge { get; init; } = TimeSpan.FromMilliseconds(100);

    internal int MaxHzOn(BusKind spi) => spi == BusKind.Spi3 ? MaxSpi3Hz ?? MaxSpiHz : MaxSpiHz;
}
