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

    /// <summary>A [button] needs its line, key or knob to itself, and on its panel its name too.</summary>
    public static SettingProblem? Clash(ButtonSettings button, DisplaySettings panel, List<DisplaySettings> all)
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

        ButtonSource source = WithoutPolarity(button.Source);
        foreach ((string holder, Pin pin) in all.SelectMany(PinsOf))
        {
            if (source == new PinSource(pin.Line))
            {
                return new SettingProblem(key, $"{pin.Line} is already a {holder}");
            }
        }

        IEnumerable<ButtonSettings> others = all.SelectMany(display => display.NamedButtons);
        return others.FirstOrDefault(other => WithoutPolarity(other.Source) == source) is { } owner
            ? new SettingProblem(key, $"already belongs to [button {owner.Name}]")
            : null;
    }

    private static ButtonSource WithoutPolarity(ButtonSource source) =>
        source is PinSource line ? new PinSource(line.Pin.Line) : source;

    private static IEnumerable<(string Key, Pin Pin)> PinsOf(DisplaySettings display) =>
        display.Hardware.PinsInUse().Concat(display.Buttons.Select(button => (KeyOf(button.Key), button.Value)));

    private static bool IsButton(string key) => Enum.GetValues<Button>().Any(button => KeyOf(button) == key);
}
