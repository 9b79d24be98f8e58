using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Displays;

/// <summary>Reads the configuration and the layer files again, and applies them whole or not at all.</summary>
internal sealed partial class Reloader(
    ConfigurationSource source, DaemonSettings started, DisplaySet displays, ILogger log)
{
    private readonly Lock _gate = new();
    private Task _latest = Task.CompletedTask;
    private bool _closed;

    /// <summary>Reloads run one after the other.</summary>
    /// <exception cref="ConfigurationException">Nothing has changed.</exception>
    public Task ReloadAsync()
    {
        lock (_gate)
        {
            return _closed ? Task.CompletedTask : _latest = ReloadAfterAsync(_latest);
        }
    }

    /// <summary>Lets a reload under way finish, and ignores later ones.</summary>
    public async Task CloseAsync()
    {
        lock (_gate)
        {
            _closed = true;
        }

        await _latest.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ReloadAfterAsync(Task previous)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        try
        {
            var loaded = new LoadedConfiguration(source.Load());
            string[] mistakes = [.. NeedingRestart(loaded.Settings), .. loaded.LayerMistakes];
            if (mistakes.Length > 0)
            {
                throw new ConfigurationException(mistakes);
            }

            TimeZoneInfo.ClearCachedData();
            await displays.ReconfigureAsync(loaded);
            LogReloaded(log, source.Path);
        }
        catch (ConfigurationException mistakes)
        {
            foreach (string mistake in mistakes.Message.Split('\n'))
            {
                LogRefused(log, mistake);
            }

            throw;
        }
        catch (Exception bug)
        {
            // After SIGHUP nobody else would report it.
            LogFailed(log, bug);
            throw;
        }
    }

    private IEnumerable<string> NeedingRestart(DaemonSettings wanted)
    {
        (string Key, bool Changed)[] keys =
        [
            ("socket", wanted.Socket != started.Socket),
            ("group", wanted.Group != started.Group),
            ("dbus", wanted.DBus != started.DBus),
            ("state-dir", wanted.StateDir != started.StateDir),
        ];
        return keys.Where(key => key.Changed).Select(key => $"{source.Path}: {key.Key}: changing it needs a restart");
    }

    [LoggerMessage(LogLevel.Information, "Reloaded {Path} and the layer files")]
    private static partial void LogReloaded(ILogger log, string path);

    [LoggerMessage(LogLevel.Error, "Reloading failed")]
    private static partial void LogFailed(ILogger log, Exception bug);

    [LoggerMessage(LogLevel.Error, "Nothing was reloaded: {Mistake}")]
    private static partial void LogRefused(ILogger log, string mistake);
}
