using Oledd.Panels.Models;

namespace Oledd.Panels;

/// <summary>A module: a piece of glass, the chip bonded to it, and the settings that suit the two.</summary>
public sealed record PanelModel
{
    private const int White = 0xFFFFFF;

    public required string Name { get; init; }

    public required string Description { get; init; }

    public required Controller Controller { get; init; }

    public int Width { get; init; } = 128;

    public int Height { get; init; } = 64;

    public PixelFormat Format => Controller.Family.Format;

    /// <summary>The real buses it can be wired to. Every model also runs on the virtual one.</summary>
    public IReadOnlyList<BusKind> Buses { get; init; } =
        [BusKind.I2c, BusKind.Spi4, BusKind.Spi3, BusKind.Parallel8080, BusKind.Parallel6800];

    public IReadOnlyList<ColorBand> Bands => Tints ?? [new ColorBand(new Rect(0, 0, Width, Height), White)];

    /// <summary>Brightest first; empty where no datasheet says.</summary>
    public IReadOnlyList<LifePoint> Lifetime { get; init; } = [];

    /// <summary>The current with every pixel lit, on the charge pump.</summary>
    public double? AllLitMilliamps { get; init; }

    public double? AsleepMicroamps { get; init; }

    /// <summary>Whether the settings are from the module's own datasheet, not inferred from similar glass.</summary>
    public bool IsFromDatasheet { get; init; }

    /// <summary>The supplies it can run on, the usual one first.</summary>
    internal Drive[] Drives { get; init; } = [];

    internal ColorBand[]? Tints { get; init; }

    /// <summary>Whether it is upright with segments and commons both reversed.</summary>
    internal bool IsReversed { get; init; } = true;

    /// <summary>Whether its segments run the other way than <see cref="IsReversed"/> says.</summary>
    internal bool IsMirrored { get; init; }

    /// <summary>On Solomon's grey chips: the arguments that make it upright, with the left pixel high.</summary>
    internal byte[] Remap { get; init; } = [];

    /// <summary>How many COM lines the chip scans: as many as the glass has rows, unless it is set.</summary>
    internal int ScannedLines { get => field > 0 ? field : Height; init; }

    internal int DisplayOffset { get; init; }

    /// <summary>Where the upright picture starts in RAM. The column counts pixels.</summary>
    internal (int Column, int Page) Origin { get; init; }

    /// <summary>The lowest SEG and COM outputs that the glass is bonded to. Only the emulator looks at them.</summary>
    internal (int Segment, int Common) Bonding { get; init; }

    internal byte Clock { get; init; } = 0x80;

    internal byte DeselectLevel { get; init; } = 0x30;

    /// <summary>How the outputs are interleaved; null on chips without the command.</summary>
    internal byte? PinLayout { get; init; } = 0x12;

    /// <summary>Whether the chip's GPIO pin switches on the converter that makes the panel's voltage.</summary>
    internal bool SwitchesConverter { get; init; }

    internal byte[][] OtherSettings { get; init; } = [];

    /// <summary>The luminance at full brightness in cd/m², where a datasheet says.</summary>
    public double? TypicalCandela(Supply supply) => DriveFrom(supply)?.Candela;

    internal Drive? DriveFrom(Supply supply) => Array.Find(Drives, drive => drive.Supply == supply);
}

/// <summary>A part of the upright glass, and the colour it lights in as 0xRRGGBB.</summary>
public readonly record struct ColorBand(Rect Area, int Rgb);

/// <summary>Hours to half brightness at a luminance in cd/m², at 25 °C with half the pixels lit.</summary>
public readonly record struct LifePoint(double Candela, double Hours);
