using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Graphics;
using Oledd.Panels;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class GlassOperations
{
    public static async ValueTask<object> SyncAsync(Request request)
    {
        request.Fields.RejectUnknown();
        return await request.Display.ShownAsync(request.Time);
    }

    /// <summary>Shows the effect of every earlier request, without the client having to wait for each.</summary>
    public static async ValueTask<object> ScreenshotAsync(Request request)
    {
        request.Fields.RejectUnknown();
        if (request.Display.State != PanelState.On)
        {
            // Clocks and values stand still on a dark panel.
            request.Scene.Redraw();
        }

        await request.Display.CaughtUp();

        PanelRunner runner = request.Display.Runner;
        Bitmap glass = runner.Driver.ReadVirtualGlass() ?? runner.Loop.Renderer.Snapshot().Glass;
        Bitmap picture = runner.Settings.Orientation.ToPicture(glass);
        return new Screenshot
        {
            Width = picture.Width,
            Height = picture.Height,
            Data = picture.Data.ToArray(),
            Lit = request.Display.State == PanelState.On,
            Frame = runner.Loop.Meter.Shown,
            Colors = [.. runner.Settings.Hardware.Model.Bands.Select(band => Describe(band, runner.Settings))],
        };
    }

    private static ColorArea Describe(ColorBand band, DisplaySettings settings)
    {
        PanelModel model = settings.Hardware.Model;
        Rect area = settings.Orientation.ToPicture(band.Area, model.Width, model.Height);
        return new ColorArea
        {
            X = area.X,
            Y = area.Y,
            Width = area.Width,
            Height = area.Height,
            Color = $"#{band.Rgb:x6}",
        };
    }
}
