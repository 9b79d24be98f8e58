using Oledd.Daemon.Displays;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.DBus;

/// <summary>The D-Bus properties of a panel.</summary>
internal static class PanelProperties
{
    public const string State = "State";
    public const string Brightness = "Brightness";
    public const string Page = "Page";

    public static Dictionary<string, object?> Of(Display display, DisplaySet displays) => display.Scene.Read(() =>
        new Dictionary<string, object?>
        {
            ["Name"] = display.Name,
            ["Model"] = display.Scene.Settings.Hardware.Model.Name,
            ["Width"] = display.Scene.Settings.Size.Width,
            ["Height"] = display.Scene.Settings.Size.Height,
            ["Panels"] = displays.All.Select(panel => panel.Name).ToArray(),
            [State] = display.State.Spelling(),
            [Brightness] = display.Scene.Light.Brightness,
            [Page] = display.Scene.Pages.Current ?? "",
        });
}
