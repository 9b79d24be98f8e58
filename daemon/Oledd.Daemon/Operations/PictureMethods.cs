using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;
using Oledd.Panels;

namespace Oledd.Daemon.Operations;

internal static class PictureMethods
{
    private static readonly Field<RawFormat?> Format = Field.OfChoice<RawFormat>("format");

    public static readonly Method[] All =
    [
        new("sync", [], request => request.OnceShown(Request.Done))
        {
            Help = "Replies as `wait` does, once the changes so far are on the glass.",
            OnBus = [new("Sync") { Returns = BusResult.Whole("result") }],
        },
        new("screenshot", [Format], ScreenshotOnceDrawn)
        {
            Help = "Returns `width`, `height`, `data` in the `format` (by default `mono`), the glass's `colors`, " +
                "and `lit`, after the changes so far. A dark panel gives the picture that it would show.",
            OnBus =
            [
                new("Screenshot") { Returns = BusResult.Whole("screenshot") },
                new("ScreenshotAs", Format) { Returns = BusResult.Whole("screenshot") },
            ],
        },
    ];

    private static Deferred ScreenshotOnceDrawn(Request request)
    {
        RawFormat format = request.Get(Format) ?? RawFormat.Mono;
        if (request.Display.State != PanelState.On)
        {
            // Clocks and values stand still on a dark panel.
            request.Scene.Redraw();
        }

        return new Deferred(request.Display.CaughtUp(request.Caller.User), () => TakeScreenshot(request, format));
    }

    private static Screenshot TakeScreenshot(Request request, RawFormat format)
    {
        PanelRunner runner = request.Display.Runner;
        Bitmap glass = runner.Output.ReadVirtualGlass() ?? runner.Loop.Renderer.Snapshot().Frame;
        Bitmap picture = runner.Settings.Orientation.ToPicture(glass);
        return new Screenshot
        {
            Width = picture.Width,
            Height = picture.Height,
            Format = format.Spelling(),
            Data = RawPixels.Encode(format, picture),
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
