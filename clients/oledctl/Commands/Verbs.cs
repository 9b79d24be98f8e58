using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;

namespace Oledd.Control.Commands;

/// <summary>The table of commands. Building them all would take a tenth of a short call's time.</summary>
internal static class Verbs
{
    public static (string Name, Func<Verb> Build)[] All =>
    [
        ("text", () => new TextCommand()),
        ("image", () => new ImageCommand()),
        ("stream", () => new StreamCommand()),
        ("run", () => new RunCommand()),
        ("mirror", () => new MirrorCommand()),
        ("test-pattern", () => new TestPatternCommand()),
        ("layers", () => new LayersCommand()),
        ("clear", () => new ClearCommand()),
        ("notify", () => new NotifyCommand()),
        ("dismiss", () => new DismissCommand()),
        ("notifications", () => new NotificationsCommand()),
        ("set", () => new SetCommand()),
        ("unset", () => new UnsetCommand()),
        ("get", () => new GetCommand()),
        ("values", () => new ValuesCommand()),
        ("page", () => new PageCommand()),
        Plain("sleep", "Darken the panel. Drawing goes on unseen.", "oledctl sleep",
            oled => oled.SleepAsync(wait: true)),
        Plain("wake", "Light the panel.", "oledctl wake --panel side",
            async oled => (await oled.WakeAsync(wait: true)).WarnIfNotShown()),
        ("hold", () => new HoldCommand()),
        ("brightness", () => new BrightnessCommand()),
        Plain("reinit", "Reset and power-cycle the panel.", "oledctl reinit",
            async oled => (await oled.ReinitAsync(wait: true)).WarnIfNotShown()),
        Plain("reload", "Read configuration and layer files again (root only).", "sudo oledctl reload",
            oled => oled.ReloadAsync()),
        ("status", () => new StatusCommand()),
        ("screenshot", () => new ScreenshotCommand()),
        ("watch", () => new WatchCommand()),
        ("events", () => new EventsCommand()),
        ("wear", () => new WearCommand()),
        ("preview", () => new PreviewCommand()),
        ("fonts", () => new FontsCommand()),
    ];

    private static (string, Func<Verb>) Plain(
        string name, string description, string example, Func<OleddClient, Task> call) =>
        (name, () => new PlainCommand(name, description, example, call));
}

/// <summary>A command that is one call, with nothing to choose.</summary>
internal sealed class PlainCommand(string name, string description, string example, Func<OleddClient, Task> call)
    : ConnectedVerb(name, description)
{
    public override IReadOnlyList<string> Examples => [example];

    protected override Task RunAsync(ParseResult given, OleddClient oled) => call(oled);
}
