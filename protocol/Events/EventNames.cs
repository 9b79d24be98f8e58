namespace Oledd.Protocol;

/// <summary>The events that a connection can subscribe to.</summary>
public static class EventNames
{
    /// <summary>A new picture is on the glass.</summary>
    public const string FrameShown = "frame.shown";

    /// <summary>The panel's state changed.</summary>
    public const string PowerChanged = "power.changed";

    /// <summary>The brightness was set.</summary>
    public const string BrightnessChanged = "brightness.changed";

    /// <summary>A layer was removed, expired, or lost its connection.</summary>
    public const string LayerGone = "layer.gone";

    /// <summary>Another page came up.</summary>
    public const string PageChanged = "page.changed";

    /// <summary>A notification expired or was dismissed.</summary>
    public const string NotificationClosed = "notification.closed";

    /// <summary>A button was pressed.</summary>
    public const string ButtonPressed = "button.pressed";

    /// <summary>A button was let go.</summary>
    public const string ButtonReleased = "button.released";

    /// <summary>A press was neither a hold nor part of a double tap.</summary>
    public const string ButtonTapped = "button.tapped";

    /// <summary>A button that has an action for a double tap was pressed twice.</summary>
    public const string ButtonDoubleTapped = "button.double-tapped";

    /// <summary>A button that has an action for a hold has been down for long enough.</summary>
    public const string ButtonHeld = "button.held";

    /// <summary>All of them.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        FrameShown, PowerChanged, BrightnessChanged, LayerGone, PageChanged, NotificationClosed,
        ButtonPressed, ButtonReleased, ButtonTapped, ButtonDoubleTapped, ButtonHeld,
    ];
}
