using Oledd.Base.Ini;
using Oledd.Layers;

namespace Oledd.Daemon.Configuration;

/// <summary>The kinds of value that only a [button] has.</summary>
internal static class ButtonSyntax
{
    private const int LastKeyCode = 767;

    /// <summary>The keys that boards usually have, from linux/input-event-codes.h.</summary>
    private static readonly Dictionary<string, int> KeyCodes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["KEY_ESC"] = 1,
        ["KEY_ENTER"] = 28,
        ["KEY_SPACE"] = 57,
        ["KEY_HOME"] = 102,
        ["KEY_UP"] = 103,
        ["KEY_PAGEUP"] = 104,
        ["KEY_LEFT"] = 105,
        ["KEY_RIGHT"] = 106,
        ["KEY_DOWN"] = 108,
        ["KEY_PAGEDOWN"] = 109,
        ["KEY_MUTE"] = 113,
        ["KEY_VOLUMEDOWN"] = 114,
        ["KEY_VOLUMEUP"] = 115,
        ["KEY_POWER"] = 116,
        ["KEY_PAUSE"] = 119,
        ["KEY_COPY"] = 133,
        ["KEY_MENU"] = 139,
        ["KEY_SLEEP"] = 142,
        ["KEY_WAKEUP"] = 143,
        ["KEY_PROG1"] = 148,
        ["KEY_PROG2"] = 149,
        ["KEY_BACK"] = 158,
        ["KEY_FORWARD"] = 159,
        ["KEY_NEXTSONG"] = 163,
        ["KEY_PLAYPAUSE"] = 164,
        ["KEY_PREVIOUSSONG"] = 165,
        ["KEY_STOPCD"] = 166,
        ["KEY_PLAY"] = 207,
        ["KEY_OK"] = 352,
        ["KEY_SELECT"] = 353,
        ["KEY_NEXT"] = 407,
        ["KEY_RESTART"] = 408,
        ["KEY_PREVIOUS"] = 412,
        ["KEY_WPS_BUTTON"] = 529,
        ["BTN_0"] = 256,
        ["BTN_1"] = 257,
        ["BTN_2"] = 258,
        ["BTN_3"] = 259,
        ["BTN_4"] = 260,
        ["BTN_5"] = 261,
        ["BTN_6"] = 262,
        ["BTN_7"] = 263,
        ["BTN_8"] = 264,
        ["BTN_9"] = 265,
    };

    public static Syntax<int> Key => new(
        text => KeyCodes.TryGetValue(text, out int code) ? code : IniSyntax.Whole(1, LastKeyCode).Parse(text),
        _ => $"use the code that evtest prints, from 1 to {LastKeyCode}, or a common name such as KEY_ENTER or BTN_0");

    public static Syntax<ButtonAction> Action =>
        new(ParseAction, _ => "use next, previous, dismiss, sleep, page NAME or event");

    public static Syntax<TimeSpan> Time => new(
        text => Syntax.Duration.Parse(text) is { TotalMinutes: <= 1 } time ? time : null,
        _ => "use a duration from 100ms to 1min");

    private static ButtonAction? ParseAction(string text)
    {
        string[] words = text.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        return (Choices.Find<ButtonActionKind>(words[0]), words) switch
        {
            (ButtonActionKind.Page, [_, { Length: > 0 and <= LayerLimits.NameLength } page]) =>
                new ButtonAction(ButtonActionKind.Page, page),
            ({ } kind and not ButtonActionKind.Page, [_]) => new ButtonAction(kind),
            _ => null,
        };
    }
}
