using Oledd.Devices.Buttons;

namespace Oledd.Daemon.Configuration;

/// <summary>One [button] section.</summary>
internal sealed record ButtonSettings(string Name, ButtonSource Source)
{
    public ButtonAction Tap { get; init; }

    /// <summary>Null if double taps are not looked for.</summary>
    public ButtonAction? DoubleTap { get; init; }

    /// <summary>Null if holds are not looked for.</summary>
    public ButtonAction? Hold { get; init; }

    public TimeSpan DoubleTapTime { get; init; } = TimeSpan.FromMilliseconds(300);

    public TimeSpan HoldTime { get; init; } = TimeSpan.FromMilliseconds(800);
}

/// <summary>What a gesture does, besides being announced.</summary>
internal readonly record struct ButtonAction(ButtonActionKind Kind, string? Page = null);

internal enum ButtonActionKind
{
    Event,
    Next,
    Previous,
    Dismiss,
    Sleep,
    Page,
}
