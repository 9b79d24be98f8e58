using Oledd.Layers.Reading;
using Oledd.Panels;

namespace Oledd.Daemon.Configuration;

internal static class ButtonKeys
{
    public static string KeyOf(Button button) => $"{button.Spelling()}-button";

    /// <summary>A button needs its line to itself.</summary>
    public static IEnumerable<SettingProblem> Clashes(DisplaySettings display, IEnumerable<DisplaySettings> earlier)
    {
        List<(string Key, Pin Pin)> taken = [.. earlier.SelectMany(PinsOf)];
        foreach ((string key, Pin pin) in PinsOf(display))
        {
            IEnumerable<string> holders = taken.Where(other => other.Pin.Line == pin.Line).Select(other => other.Key);
            if (holders.FirstOrDefault(holder => IsButton(holder) || IsButton(key)) is { } holder)
            {
                yield return new SettingProblem(key, $"{pin.Line} is already a {holder}");
            }

            taken.Add((key, pin));
        }
    }

    private static IEnumerable<(string Key, Pin Pin)> PinsOf(DisplaySettings display) =>
        display.Hardware.PinsInUse().Concat(display.Buttons.Select(button => (KeyOf(button.Key), button.Value)));

    private static bool IsButton(string key) => Enum.GetValues<Button>().Any(button => KeyOf(button) == key);
}
