namespace Oledd.Panels.Power;

/// <summary>The commands that set up one module as it is configured.</summary>
internal sealed class ChipSetup
{
    private readonly byte _fullContrast;

    public ChipSetup(PanelSettings settings)
    {
        PanelModel model = settings.Model;
        Controller chip = model.Controller;
        Drive drive = model.DriveFrom(settings.SupplyInUse)!;
        int movedDown = settings.RowOffset is { } row && !chip.WrapsOffsets ? row - 8 * model.Origin.Page : 0;
        byte offset = (byte)((model.DisplayOffset - movedDown + chip.Rows) % chip.Rows);

        _fullContrast = drive.Contrast;
        Pump = drive.Supply == Supply.Internal ? chip.PumpOn : chip.PumpOff;
        Attention = [.. Enumerable.Repeat<byte[]>([chip.Filler], chip.LongestArguments), chip.Unlock];
        Registers = chip.HasPageMode ? UsualRegisters(model, drive, offset) : GreyRegisters(model, drive, offset);
    }

    /// <summary>Finishes any half-received command and lifts a lock, so that what follows is understood.</summary>
    public byte[][] Attention { get; }

    /// <summary>Every register but those of pump, contrast, addressing, and display on or off.</summary>
    public byte[][] Registers { get; }

    public byte[] Pump { get; }

    /// <summary>Never 00: the SSD1315 and SSD1316 forbid it, and the former is often sold as an SSD1306.</summary>
    public byte Contrast(double percent) =>
        (byte)Math.Clamp((int)(_fullContrast * percent / 100 + 0.5), 1, _fullContrast);

    private static byte[][] UsualRegisters(PanelModel model, Drive drive, byte offset) =>
    [
        .. model.Controller.Defaults,
        [Op.Clock, model.Clock],
        [model.Controller.MultiplexOpcode, (byte)(model.ScannedLines - 1)],
        [Op.DisplayOffset, offset],
        model.Controller.HasWindows ? [Op.ScrollArea, 0, (byte)model.ScannedLines] : [],
        [model.IsReversed != model.IsMirrored ? Op.SegmentsReversed : Op.SegmentsForward],
        [model.IsReversed ? Op.CommonsReversed : Op.CommonsForward],
        model.PinLayout is { } layout ? [Op.PinLayout, layout] : [],
        [Op.Precharge, drive.Precharge],
        [Op.DeselectLevel, model.DeselectLevel],
        .. model.OtherSettings,
        [Op.ShowRam],
        [Op.NotInverted],
    ];

    private static byte[][] GreyRegisters(PanelModel model, Drive drive, byte offset) =>
    [
        .. model.Controller.Defaults,
        [GreyOp.Clock, model.Clock],
        [model.Controller.MultiplexOpcode, (byte)(model.ScannedLines - 1)],
        [GreyOp.DisplayOffset, offset],
        [GreyOp.Remap, .. model.Remap],
        [GreyOp.Phases, drive.Precharge],
        [GreyOp.DeselectLevel, model.DeselectLevel],
        .. model.OtherSettings,
    ];
}
