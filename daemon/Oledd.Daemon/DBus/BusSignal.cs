namespace Oledd.Daemon.DBus;

/// <summary>An event as D-Bus carries it.</summary>
internal sealed record BusSignal(string Event, string Name, params BusSignal.Argument[] Arguments)
{
    private static readonly Argument Reason = new("reason", "s", happened => happened.Reason ?? "");

    public static readonly BusSignal[] All =
    [
        new(EventNames.FrameShown, "FrameShown", new Argument("frame", "x", happened => happened.Frame!)),
        new(EventNames.PowerChanged, "PowerChanged", new("state", "s", happened => happened.State!), Reason)
        {
            Property = PanelProperties.State,
        },
        new(EventNames.BrightnessChanged, "BrightnessChanged", new Argument("percent", "i", now => now.Percent!))
        {
            Property = PanelProperties.Brightness,
        },
        new(EventNames.LayerGone, "LayerGone", NameOf("layer"), Reason),
        new(EventNames.PageChanged, "PageChanged", NameOf("page")) { Property = PanelProperties.Page },
        new(EventNames.NotificationClosed, "NotificationClosed", new("id", "s", happened => happened.Id!), Reason),
        new(EventNames.ButtonPressed, "ButtonPressed", NameOf("button")),
        new(EventNames.ButtonReleased, "ButtonReleased", NameOf("button")),
        new(EventNames.ButtonTapped, "ButtonTapped", NameOf("button")),
        new(EventNames.ButtonDoubleTapped, "ButtonDoubleTapped", NameOf("button")),
        new(EventNames.ButtonHeld, "ButtonHeld", NameOf("button")),
    ];

    /// <summary>The property that changes to the first argument.</summary>
    public string? Property { get; init; }

    private static Argument NameOf(string what) => new(what, "s", happened => happened.Name ?? "");

    public sealed record Argument(string Name, string BusType, Func<PanelEvent, object> Read);
}
