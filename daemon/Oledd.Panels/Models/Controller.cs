namespace Oledd.Panels;

/// <summary>A driver chip, as a row of facts from its datasheet.</summary>
public sealed record Controller
{
    public required string Name { get; init; }

    /// <summary>Bits of RAM for a pixel.</summary>
    internal int Depth { get; init; } = 1;

    internal int Columns { get; init; } = 128;

    internal int Rows { get; init; } = 64;

    internal int Pages => (Rows + 7) / 8;

    internal int MaxSpiHz { get; init; } = 10_000_000;

    /// <summary>Solomon's chips can address a window. Sino Wealth's have page addressing only.</summary>
    internal bool HasWindows { get; init; }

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
    internal byte[] Defaults { get; init; } = [];

    /// <summary>The wait between pump off and VBAT off, and again between that and VDD off.</summary>
    internal TimeSpan Discharge { get; init; } = TimeSpan.FromMilliseconds(100);
}
