using Oledd.Daemon.Configuration;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Scenes;

/// <summary>What a press does to a scene.</summary>
internal static class ButtonActions
{
    public static void Press(this Scene scene, Button button) => scene.Change(() =>
    {
        bool wasAwake = scene.Light.Decide().Awake;
        scene.Light.Wake(evenAtNight: true);
        if (!wasAwake)
        {
            return;
        }

        // Any button gets a notification out of the way, so that one button is enough.
        if (scene.Notices.Showing is { } notice)
        {
            scene.Notices.Dismiss(notice);
        }
        else if (button != Button.Dismiss)
        {
            scene.Pages.Turn(button == Button.Next ? 1 : -1);
        }

        scene.Events.ButtonPressed(button.Spelling());
    });
}
