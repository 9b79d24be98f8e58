using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Panels;

namespace Oledd.Daemon.Displays;

/// <summary>
/// Connects a panel's buttons to its scene. One that can't be had is logged, and the panel runs without it.
/// </summary>
internal sealed partial class Buttons : IDisposable
{
    private readonly List<ButtonWatcher> _watchers = [];

    public Buttons(Scene scene, ILogger log)
    {
        foreach ((Button button, Pin pin) in scene.Settings.Buttons)
        {
            try
            {
                _watchers.Add(new ButtonWatcher(pin, () => scene.Press(button)));
            }
            catch (IOException failure)
            {
                LogUnusable(log, ButtonKeys.KeyOf(button), scene.Settings.Name, failure.Message);
            }
        }
    }

    public void Dispose()
    {
        _watchers.ForEach(watcher => watcher.Dispose());
        _watchers.Clear();
    }

    [LoggerMessage(LogLevel.Warning, "The {Key} of panel {Name} is left out until the next reload: {Cause}")]
    private static partial void LogUnusable(ILogger log, string key, string name, string cause);
}
