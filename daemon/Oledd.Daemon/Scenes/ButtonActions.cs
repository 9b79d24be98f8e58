using Oledd.Daemon.Configuration;
using Oledd.Devices.Buttons;

namespace Oledd.Daemon.Scenes;

/// <summary>What a [button] does to a scene.</summary>
/// <param name="pageIsMissing">Hears of a page that was asked for and is not there.</param>
internal sealed class ButtonActions(Scene scene, ButtonSettings button, Action<string> pageIsMissing)
{
    private bool _beganInTheDark;

    public Gestures NewGestures(Action<ButtonEvent> report) => new(
        button.DoubleTap is null ? null : button.DoubleTapTime, button.Hold is null ? null : button.HoldTime, report);

    public void Handle(ButtonEvent happened) => scene.Change(() => React(happened));

    private void React(ButtonEvent happened)
    {
        switch (happened)
        {
            case ButtonEvent.Pressed:
                _beganInTheDark = scene.WakeForPress();
                AnnounceUnlessDark(EventNames.ButtonPressed);
                break;
            case ButtonEvent.PressedAgain:
                AnnounceUnlessDark(EventNames.ButtonPressed);
                break;
            case ButtonEvent.Released:
                AnnounceUnlessDark(EventNames.ButtonReleased);
                break;
            case ButtonEvent.Tapped:
                Perform(button.Tap, EventNames.ButtonTapped);
                break;
            case ButtonEvent.DoubleTapped:
                Perform(button.DoubleTap!.Value, EventNames.ButtonDoubleTapped);
                break;
            case ButtonEvent.Held:
                Perform(button.Hold!.Value, EventNames.ButtonHeld);
                break;
        }
    }

    private void AnnounceUnlessDark(string eventName)
    {
        if (!_beganInTheDark)
        {
            scene.Events.Button(eventName, button.Name);
        }
    }

    private void Perform(ButtonAction action, string eventName)
    {
        // Nobody can see what they would do to a dark panel, but a player must pause at the first press.
        if (_beganInTheDark && action.Kind != ButtonActionKind.Event)
        {
            return;
        }

        switch (action.Kind)
        {
            case ButtonActionKind.Next:
                scene.DismissOrTurn(Button.Next);
                break;
            case ButtonActionKind.Previous:
                scene.DismissOrTurn(Button.Previous);
                break;
            case ButtonActionKind.Dismiss:
                scene.DismissOrTurn(Button.Dismiss);
                break;
            case ButtonActionKind.Sleep:
                scene.Light.Sleep();
                break;
            case ButtonActionKind.Page when scene.Pages.Names.Contains(action.Page):
                scene.Pages.Show(action.Page!);
                break;
            case ButtonActionKind.Page:
                pageIsMissing(action.Page!);
                break;
        }

        scene.Events.Button(eventName, button.Name);
    }
}

/// <summary>The steps that all buttons share.</summary>
internal static class ScenePresses
{
    /// <summary>A press of one of the buttons in a [panel], which have no gestures.</summary>
    public static void Press(this Scene scene, Button button) => scene.Change(() =>
    {
        if (!scene.WakeForPress())
        {
            scene.DismissOrTurn(button);
            scene.Events.Button(EventNames.ButtonPressed, button.Spelling());
        }
    });

    /// <summary>Returns whether the panel was asleep.</summary>
    public static bool WakeForPress(this Scene scene)
    {
        bool wasAsleep = !scene.Light.Decide().Awake;
        scene.Light.Wake(evenAtNight: true);
        return wasAsleep;
    }

    /// <summary>Turning gets a notification out of the way first, so that one button is enough.</summary>
    public static void DismissOrTurn(this Scene scene, Button button)
    {
        if (scene.Notices.Showing is { } notice)
        {
            scene.Notices.Dismiss(notice);
        }
        else if (button != Button.Dismiss)
        {
            scene.Pages.Turn(button == Button.Next ? 1 : -1);
        }
    }
}
