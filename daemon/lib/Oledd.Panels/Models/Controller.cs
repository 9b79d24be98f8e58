using Oledd.Panels.Chips;

namespace Oledd.Panels.Models;

/// <summary>A driver chip, as a row of facts from its datasheet.</summary>
public sealed record Controller
{
    internal Controller(Family family) => Family = family;

    public required string Name { get; init; }

    /// <summary>Whether the chip, or some parts sold under its name, can move a window of RAM by a column.</summary>
    public bool MayScroll => Scroll is not null;

    internal Family Family { get; init; }

    internal ScrollFacts? Scroll { get; init; }

    /// <summary>The width of RAM in pixels.</summary>
    internal int Columns { get; init; } = 128;

    internal int Rows { get; init; } = 64;

    internal int ColumnAddresses => Columns / Family.PixelsPerAddress;

    internal int Pages => (Rows + Family.RowsPerPage - 1) / Family.RowsPerPage;

    internal int BytesPerAddress => Family.PixelsPerAddress * Family.RowsPerPage * Family.Format.Depth / 8;

    internal int BytesPerPage => ColumnAddresses * BytesPerAddress;

    internal int MaxSpiHz { get; init; } = 10_000_000;

    /// <summary>Where 3-wire SPI has another limit.</summary>
    internal int? MaxSpi3Hz { get; init; }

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
