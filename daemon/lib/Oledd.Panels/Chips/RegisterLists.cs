using Oledd.Panels.Models;

namespace Oledd.Panels.Chips;

/// <summary>Each family's <see cref="Family.Registers"/>.</summary>
internal static class RegisterLists
{
    public static byte[][] Ssd130x(PanelModel model, Drive drive, byte offset) =>
        Usual(model, drive, offset, scrollArea: [Op.ScrollArea, 0, (byte)model.ScannedLines]);

    public static byte[][] SinoWealth(PanelModel model, Drive drive, byte offset) =>
        Usual(model, drive, offset, scrollArea: []);

    public static byte[][] Ssd1327(PanelModel model, Drive drive, byte offset) =>
        SolomonGrey(model, drive, offset, Op.Multiplex);

    public static byte[][] Ssd1322(PanelModel model, Drive drive, byte offset) =>
        SolomonGrey(model, drive, offset, GreyOp.Multiplex);

    private static byte[][] Usual(PanelModel model, Drive drive, byte offset, byte[] scrollArea) =>
    [
        .. model.Controller.Defaults,
        [Op.Clock, model.Clock],
        [Op.Multiplex, (byte)(model.ScannedLines - 1)],
        [Op.DisplayOffset, offset],
        scrollArea,
        [model.IsReversed != model.IsMirrored ? Op.SegmentsReversed : Op.SegmentsForward],
        [model.IsReversed ? Op.CommonsReversed : Op.CommonsForward],
        model.PinLayout is { } layout ? [Op.PinLayout, layout] : [],
        [Op.Precharge, drive.Precharge],
        [Op.DeselectLevel, model.DeselectLevel],
        .. model.OtherSettings,
        [Op.ShowRam],
        [Op.NotInverted],
    ];

    private static byte[][] SolomonGrey(PanelModel model, Drive drive, byte offset, byte multiplexOpcode) =>
    [
        .. model.Controller.Defaults,
        [GreyOp.Clock, model.Clock],
        [multiplexOpcode, (byte)(model.ScannedLines - 1)],
        [GreyOp.DisplayOffset, offset],
        [GreyOp.Remap, .. model.Remap],
        [GreyOp.Phases, drive.Precharge],
        [GreyOp.DeselectLevel, model.DeselectLevel],
        .. model.OtherSettings,
    ];
}
