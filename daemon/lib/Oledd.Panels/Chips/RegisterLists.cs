using Oledd.Panels.Models;

namespace Oledd.Panels.Chips;

/// <summary>Each family's <see cref="Family.Registers"/>.</summary>
internal static class RegisterLists
{
    public static byte[][] Usual(PanelModel model, Drive drive, byte offset, bool hasScrollArea) =>
    [
        .. model.Controller.Defaults,
        [Op.Clock, model.Clock],
        [Op.Multiplex, (byte)(model.ScannedLines - 1)],
        [Op.DisplayOffset, offset],
        hasScrollArea ? [Op.ScrollArea, 0, (byte)model.ScannedLines] : [],
        [model.IsReversed != model.IsMirrored ? Op.SegmentsReversed : Op.SegmentsForward],
        [model.IsReversed ? Op.CommonsReversed : Op.CommonsForward],
        model.PinLayout is { } layout ? [Op.PinLayout, layout] : [],
        [Op.Precharge, drive.Precharge],
        [Op.DeselectLevel, model.DeselectLevel],
        .. model.OtherSettings,
        [Op.ShowRam],
        [Op.NotInverted],
    ];

    public static byte[][] SolomonGrey(PanelModel model, Drive drive, byte offset, byte multiplexOpcode) =>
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
