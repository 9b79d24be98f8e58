using Oledd.Daemon.Care;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Frames;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Operations;

internal static class StatusReport
{
    private static readonly string Version = typeof(StatusReport).Assembly.GetName().Version!.ToString(3);

    public static PanelStatus Of(Request request)
    {
        Scene scene = request.Scene;
        FrameLoop loop = request.Display.Runner.Loop;
        (PanelState state, string? fault, PanelCounters counters) = loop.Watch.Latest;
        (Bitmap frame, (int X, int Y) offset, ShiftRoom room) = loop.Renderer.Snapshot();
        double litShare = frame.LitShare();
        uint[] throttled = loop.Meter.ThrottledUsers(request.Time.Now());

        string?[] problems = [request.Displays.SavingProblem, request.Display.Runner.Wear.Problem];
        string[] unsaved = [.. problems.OfType<string>()];
        return request.Read(() =>
        {
            DisplaySettings settings = scene.Settings;
            Light light = scene.Light.Decide();
            double brightness = loop.AutoBrightness.Scale(light.Brightness);
            return new PanelStatus
            {
                Version = Version,
                Panels = [.. request.Displays.All.Select(display => display.Name)],
                Panel = settings.Name,
                Model = settings.Hardware.Model.Name,
                Bus = BusKinds.Spelling(settings.Hardware.Bus),
                Device = settings.Hardware.UsesDevice ? settings.Hardware.DevicePath : null,
                Width = settings.Size.Width,
                Height = settings.Size.Height,
                Depth = settings.Hardware.Model.Format.Depth,
                Rotation = settings.Orientation.Rotation,
                State = state.Spelling(),
                Fault = fault,
                Unsaved = unsaved is [] ? null : unsaved,
                InternalErrors = request.Displays.Bugs.Lines is [_, ..] bugs ? bugs : null,
                Brightness = scene.Light.Brightness,
                CurvePercent = settings.Care.Curve is null ? null : loop.AutoBrightness.Percent,
                Dimmed = light.Dimmed,
                Night = light.Night,
                Held = scene.Light.IsHeld,
                Page = scene.Pages.Current,
                Layers = scene.Layers.All.Length,
                Frames = loop.Meter.Read(request.Time.Now()),
                Throttled = throttled is [] ? null : [.. throttled.Select(user => Describe(user, scene.Layers))],
                Counters = Describe(counters),
                BusResting = counters.RestEnds > request.Time.Now(),
                Shift = Describe(offset, room, settings),
                LitShare = Math.Round(litShare, 4),
                EstimatedMilliamps = Milliamps(settings.Hardware, state, litShare * brightness / 100),
            };
        });
    }

    /// <summary>Scales the datasheet's figure for all pixels lit, which it gives for the charge pump only.</summary>
    private static double? Milliamps(PanelSettings hardware, PanelState state, double drive) => state switch
    {
        PanelState.Asleep => hardware.Model.AsleepMicroamps / 1000,
        PanelState.On when hardware.SupplyInUse == Supply.Internal && hardware.Model.AllLitMilliamps is { } allLit =>
            Math.Round(allLit * drive, 2),
        _ => null,
    };

    private static ThrottledUser Describe(uint user, LayerStack layers) =>
        new() { Owner = user, Layers = layers.All.Count(layer => layer.Owner == user && layer.File is null) };

    private static BusCounters Describe(PanelCounters counters) => new()
    {
        Transfers = counters.Transfers,
        Bytes = counters.Bytes,
        Errors = counters.Errors,
        Recoveries = counters.Recoveries,
        Refreshes = counters.Refreshes,
        Reinits = counters.Reinits,
        Scrolls = counters.Scrolls,
    };

    /// <summary>Shifting happens on the glass, and the viewer may see that turned.</summary>
    private static ShiftStatus Describe((int X, int Y) offset, ShiftRoom room, DisplaySettings settings)
    {
        // An offset turns like a position on a panel of one pixel, which has no far edge to count from.
        (int x, int y) = settings.Orientation.ToPicture(offset.X, offset.Y, glassWidth: 1, glassHeight: 1);
        bool sideways = settings.Orientation.Rotation is 90 or 270;
        return new ShiftStatus
        {
            X = x,
            Y = y,
            Enabled = settings.Care.Shifts,
            RoomX = (sideways ? room.Y : room.X).HasRoom,
            RoomY = (sideways ? room.X : room.Y).HasRoom,
        };
    }
}
