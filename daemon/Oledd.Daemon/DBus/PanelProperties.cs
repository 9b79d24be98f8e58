using Oledd.Daemon.Displays;

namespace Oledd.Daemon.DBus;

/// <summary>The D-Bus properties of a panel.</summary>
internal static class PanelProperties
{
    public const string State = "State";
    public const string Brightness = "Brightness";
    public const string Page = "Page";

    public static readonly (string Name, string BusType, Func<Display, DisplaySet, object> Read)[] All =
    [
        ("Name", "s", (display, _) => display.Name),
        ("Model", "s", (display, _) => display.Scene.Settings.Hardware.Model.Name),
        ("Width", "i", (display, _) => display.Scene.Settings.Size.Width),
        ("Height", "i", (display, _) => display.Scene.Settings.Size.Height),
        ("Depth", "i", (display, _) => display.Scene.Settings.Hardware.Model.Format.Depth),
        ("Panels", "as", (_, displays) => displays.All.Select(panel => panel.Name).ToArray()),
        (State, "s", (display, _) => display.State.Spelling()),
        (Brightness, "i", (display, _) => display.Scene.Light.Brightness),
        (Page, "s", (display, _) => display.Scene.Pages.Current ?? ""),
    ];

    public static Dictionary<string, object?> Of(Display display, DisplaySet displays) => display.Scene.Read(() =>
        All.ToDictionary(property => property.Name, object? (property) => property.Read(display, displays)));
}
