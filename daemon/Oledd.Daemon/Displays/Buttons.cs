using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Devices.Buttons;
using Oledd.Devices.Gpio;

namespace Oledd.Daemon.Displays;

/// <summary>
/// Connects a panel's buttons to its scene. One that can't be had is logged, and joins in as soon as it can.
/// </summary>
internal sealed partial class Buttons : IDisposable
{
    private readonly Scene _scene;
    private readonly string _panel;
    private readonly ILogger _log;
    private readonly BugLog _bugs;
    private readonly ButtonWatcher? _watcher;

    public Buttons(Scene scene, TimeProvider time, ILogger log, BugLog bugs)
    {
        _scene = scene;
        _panel = scene.Settings.Name;
        _log = log;
        _bugs = bugs;
        WatchedButton[] buttons =
        [
            .. scene.Settings.Buttons.Select(button => Connect(button.Key, button.Value)),
            .. scene.Settings.NamedButtons.Select(Connect),
        ];
        try
        {
            _watcher = buttons is [] ? null : new ButtonWatcher(buttons, time);
        }
        catch (IOException failure)
        {
            LogLeftOut(log, _panel, failure.Message);
        }
    }

    public void Dispose() => _watcher?.Dispose();

    private WatchedButton Connect(Button button, Pin pin)
    {
        var gestures = new Gestures(doubleTapTime: null, holdTime: null, Guarded(happened =>
        {
            if (happened == ButtonEvent.Pressed)
            {
                _scene.Press(button);
            }
        }));
        return new WatchedButton(new PinSource(pin), gestures, fault => Report(ButtonKeys.KeyOf(button), fault));
    }

    private WatchedButton Connect(ButtonSettings button)
    {
        var actions = new ButtonActions(_scene, button, page => LogNoPage(_log, button.Name, SafeText.Quote(page)));
        Gestures gestures = actions.NewGestures(Guarded(actions.Handle));
        return new WatchedButton(button.Source, gestures, fault => Report($"button {button.Name}", fault));
    }

    private Action<ButtonEvent> Guarded(Action<ButtonEvent> handle) =>
        happened => _bugs.Guard($"the buttons of panel {_panel}", () => handle(happened));

    private void Report(string button, string? fault)
    {
        if (fault is null)
        {
            LogBack(_log, button, _panel);
        }
        else
        {
            LogUnusable(_log, button, _panel, SafeText.Escape(fault));
        }
    }

    [LoggerMessage(LogLevel.Warning, "The {Button} of panel {Panel} is out of use: {Cause}")]
    private static partial void LogUnusable(ILogger log, string button, string panel, string cause);

    [LoggerMessage(LogLevel.Information, "The {Button} of panel {Panel} is back")]
    private static partial void LogBack(ILogger log, string button, string panel);

    [LoggerMessage(LogLevel.Warning, "The buttons of panel {Panel} are left out until the next reload: {Cause}")]
    private static partial void LogLeftOut(ILogger log, string panel, string cause);

    [LoggerMessage(LogLevel.Warning, "The button {Button} shows the page {Page}, but there is none of that name")]
    private static partial void LogNoPage(ILogger log, string button, string page);
}
