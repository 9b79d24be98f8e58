using Oledd.Devices.Buttons;
using Oledd.Devices.Gpio;
using Oledd.Panels.Settings;

namespace Oledd.Daemon.Configuration;

/// <summary>The buttons that a [panel] has keys for.</summary>
internal enum Button
{
    Next,
    Previous,
    Dismiss,
}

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

    /// <summary>The lines that the panels' own keys use, each with what to tell a button that wants it.</summary>
    public static Dictionary<ButtonSource, string> TakenBy(List<DisplaySettings> displays) => displays
        .SelectMany(PinsOf)
        .DistinctBy(use => use.Pin.Line)
        .ToDictionary(
            ButtonSource (use) => new PinSource(use.Pin.Line), use => $"{use.Pin.Line} is already a {use.Key}");

    /// <summary>A [button] needs its line, key or knob to itself, and on its panel its name too.</summary>
    public static SettingProblem? Claim(
        ButtonSettings button, DisplaySettings panel, Dictionary<ButtonSource, string> taken)
    {
        string key = button.Source switch
        {
            PinSource => "pin",
            KeySource => "key",
            _ => "knob",
        };
        if (Choices.Find<Button>(button.Name) is { } twin && panel.Buttons.ContainsKey(twin))
        {
            return new SettingProblem(key, $"the panel's {KeyOf(twin)} already has the name '{twin.Spelling()}'");
        }

        ButtonSource source = button.Source is PinSource line ? new PinSource(line.Pin.Line) : button.Source;
        return taken.TryAdd(source, $"already belongs to [button {button.Name}]")
            ? null
            : new SettingProblem(key, taken[source]);
    }

    private static IEnumerable<(string Key, Pin Pin)> PinsOf(DisplaySettings display) =>
        display.Hardware.PinsInUse().Concat(display.Buttons.Select(button => (KeyOf(button.Key), button.Value)));

    private static bool IsButton(string key) => Enum.GetValues<Button>().Any(button => KeyOf(button) == key);
}
