namespace Oledd.Panels.Power;

/// <summary>The bytes that set up one module as it is configured.</summary>
internal sealed class ChipSetup
{
    // No command has more arguments than this.
    private const int LongestArguments = 7;

    private readonly byte _fullContrast;

    public ChipSetup(PanelSettings settings)
    {
        PanelModel model = settings.Model;
        Controller chip = model.Controller;
        Drive drive = model.DriveFrom(settings.SupplyInUse)!;
        int movedDown = settings.RowOffset is { } row && !chip.WrapsOffsets ? row - 8 * model.Origin.Page : 0;
        byte[] scrollArea = chip.HasWindows ? [Op.ScrollArea, 0, (byte)model.ScannedLines] : [];
        byte[] pinLayout = model.PinLayout is { } layout ? [Op.PinLayout, layout] : [];

        _fullContrast = drive.Contrast;
        Pump = drive.Supply == Supply.Internal ? chip.PumpOn : chip.PumpOff;
        Attention = [.. Enumerable.Repeat(Op.Nop, LongestArguments), .. chip.Unlock];
        Registers =
        [
            .. chip.Defaults,
            Op.Clock, model.Clock,
            Op.Multiplex, (byte)(model.ScannedLines - 1),
            Op.DisplayOffset, (byte)((model.DisplayOffset - movedDown + chip.Rows) % chip.Rows),
            .. scrollArea,
            model.IsReversed ? Op.SegmentsReversed : Op.SegmentsForward,
            model.IsReversed ? Op.CommonsReversed : Op.CommonsForward,
            .. pinLayout,
            Op.Precharge, drive.Precharge,
            Op.DeselectLevel, model.DeselectLevel,
            .. model.OtherSettings,
            Op.ShowRam,
            Op.NotInverted,
        ];
    }

    /// <summary>Finishes any half-received command and lifts a lock, so that what follows is understood.</summary>
    public byte[] Attention { get; }

    /// <summary>Every register but those of pump, contrast, addressing, and display on or off.</summary>
    public byte[] Registers { get; }

    public byte[] Pump { get; }

    /// <summary>Never 00: the SSD1315 and SSD1316 forbid it, and the former is often sold as an SSD1306.</summary>
    public byte Contrast(double percent) =>
        (byte)Math.Clamp((int)(_fullContrast * percent / 100 + 0.5), 1, _fullContrast);
}
