using Oledd.Base.Ini;
using Oledd.Devices.Buttons;

namespace Oledd.Daemon.Configuration;

/// <summary>Reads the keys of a [button].</summary>
internal static class ButtonSection
{
    private const int LastAxis = 63;

    /// <summary>Gives the button to its panel, unless a mistake leaves it without a panel or a source.</summary>
    public static void AddTo(List<DisplaySettings> displays, string name, Section section)
    {
        string? panel = section.Text("panel");
        int index = displays.FindIndex(display => display.AnswersTo(panel));
        if (index < 0)
        {
            string hint = Names.Hint(panel!, [.. displays.Select(display => display.Name)]);
            section.Reject("panel", $"there is no panel {SafeText.Quote(panel!)}; {hint}");
        }

        if (Read(name, section) is not { } button || index < 0)
        {
            return;
        }

        if (ButtonKeys.Clash(button, displays[index], displays) is { } problem)
        {
            section.Reject(problem.Key, problem.Message);
            return;
        }

        displays[index] = displays[index] with { NamedButtons = [.. displays[index].NamedButtons, button] };
    }

    private static ButtonSettings? Read(string name, Section section)
    {
        ButtonSource? source = ReadSource(section);
        ButtonAction? tap = section.Read("tap", ButtonSyntax.Action);
        (ButtonAction? doubleTap, TimeSpan? doubleTapTime) = ReadGesture(section, "double-tap", source);
        (ButtonAction? hold, TimeSpan? holdTime) = ReadGesture(section, "hold", source);
        section.RejectUnknown();
        if (source is null)
        {
            return null;
        }

        var usual = new ButtonSettings(name, source);
        return usual with
        {
            Tap = tap ?? usual.Tap,
            DoubleTap = doubleTap,
            DoubleTapTime = doubleTapTime ?? usual.DoubleTapTime,
            Hold = hold,
            HoldTime = holdTime ?? usual.HoldTime,
        };
    }

    private static (ButtonAction?, TimeSpan?) ReadGesture(Section section, string key, ButtonSource? source)
    {
        ButtonAction? action = section.Read(key, ButtonSyntax.Action);
        TimeSpan? time = section.Read($"{key}-time", ButtonSyntax.Time);
        if (time is not null && section.Text(key) is null)
        {
            section.Reject($"{key}-time", $"has no effect without an action, such as {key} = event");
        }

        if (action is not null && source is KnobSource)
        {
            section.Reject(key, "a knob's steps are only taps");
            return (null, null);
        }

        return (action, time);
    }

    private static ButtonSource? ReadSource(Section section)
    {
        string[] keys = ["pin", "device", "key", "knob", "axis"];
        string[] given = Array.FindAll(keys, key => section.Text(key) is not null);
        string device = section.Text("device") ?? "";
        switch (given)
        {
            case ["pin"]:
                return section.Read("pin", Syntax.Line) is { } pin ? new PinSource(pin) : null;
            case ["device", "key"]:
                return section.Read("key", ButtonSyntax.Key) is { } code ? new KeySource(device, code) : null;
            case ["device", "knob"] or ["device", "knob", "axis"]:
                int axis = section.Read("axis", IniSyntax.Whole(0, LastAxis)) ?? 0;
                KnobDirection? direction = section.Read("knob", Syntax.Choice<KnobDirection>());
                return direction is null ? null : new KnobSource(device, axis, direction.Value);
            default:
                const string choice = "a button has either a pin, or a device and a key, or a device and a knob";
                section.Reject(given.LastOrDefault("pin"), choice);
                return null;
        }
    }
}
