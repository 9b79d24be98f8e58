using Oledd.Base.Ini;
using Oledd.Devices.Buttons;

namespace Oledd.Daemon.Configuration;

/// <summary>Reads the keys of a [button].</summary>
internal static class ButtonSection
{
    private const int LastAxis = 63;

    /// <summary>Gives each button to its panel, unless a mistake leaves it without a panel or a source.</summary>
    public static List<DisplaySettings> AddTo(
        List<DisplaySettings> displays, IReadOnlyDictionary<string, Section> sections)
    {
        Dictionary<ButtonSource, string> taken = ButtonKeys.TakenBy(displays);
        List<(DisplaySettings Panel, ButtonSettings Button)> buttons = [];
        foreach ((string name, Section section) in sections)
        {
            DisplaySettings? panel = ReadPanel(section, displays);
            if (Read(name, section) is not { } button || panel is null)
            {
                continue;
            }

            if (ButtonKeys.Claim(button, panel, taken) is { } problem)
            {
                section.Reject(problem.Key, problem.Message);
                continue;
            }

            buttons.Add((panel, button));
        }

        ILookup<string, ButtonSettings> byPanel = buttons.ToLookup(one => one.Panel.Name, one => one.Button);
        return displays.ConvertAll(display => display with { NamedButtons = [.. byPanel[display.Name]] });
    }

    private static DisplaySettings? ReadPanel(Section section, List<DisplaySettings> displays)
    {
        string? name = section.Text("panel");
        DisplaySettings? panel = displays.Find(display => display.AnswersTo(name));
        if (panel is null)
        {
            string hint = Names.Hint(name!, [.. displays.Select(display => display.Name)]);
            section.Reject("panel", $"there is no panel {SafeText.Quote(name!)}; {hint}");
        }

        return panel;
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
