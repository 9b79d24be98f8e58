using Microsoft.Extensions.Logging;
using Oledd.Base;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Displays;

/// <summary>Reads the configuration and the layer files again, and applies them whole or not at all.</summary>
internal sealed partial class Reloader(
    ConfigurationSource source, DaemonSettings started, DisplaySet displays, ILogger log)
{
    private readonly Lock _gate = new();
    private Task _latest = Task.CompletedTask;
    private bool _closed;
    private string? _reported;

    /// <summary>The settings that only a restart can change.</summary>
    public DaemonSettings Started => started;

    /// <summary>Starts the panels. A wrong layer file is only left out.</summary>
    /// <param name="insist">Whether a panel that another daemon drives is an error.</param>
    public void Start(LoadedConfiguration loaded, bool insist)
    {
        displays.Start(loaded, insist);
        WarnOfFonts(loaded);
        foreach (string mistake in loaded.LayerMistakes)
        {
            LogLayerFile(log, mistake);
        }
    }

    /// <summary>Starts the panels if a wrong configuration has kept them from it.</summary>
    /// <exception cref="ConfigurationException">It is still wrong.</exception>
    public void EnsureStarted()
    {
        lock (_gate)
        {
            if (!displays.All.IsEmpty || _closed)
            {
                return;
            }

            try
            {
                DaemonSettings settings = source.Load();

                // Nothing has used these two yet, and the wrong file may have hidden them.
                started = started with { Group = settings.Group, StateDir = settings.StateDir };
                RequireNone([.. NeedingRestart(settings)]);
                Start(new LoadedConfiguration(settings), insist: false);
                LogReloaded(log, source.Path);
            }
            catch (ConfigurationException mistakes) when (mistakes.Message != _reported)
            {
                _reported = mistakes.Message;
                Array.ForEach(mistakes.Message.Split('\n'), mistake => LogMistake(log, mistake));
                throw;
            }
        }
    }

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
            if (displays.All.IsEmpty)
            {
                EnsureStarted();
                return;
            }

            var loaded = new LoadedConfiguration(source.Load());
            RequireNone([.. NeedingRestart(loaded.Settings), .. loaded.LayerMistakes]);
            await displays.ReconfigureAsync(loaded);
            WarnOfFonts(loaded);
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

    private void WarnOfFonts(LoadedConfiguration loaded) =>
        loaded.Fonts.ReportProblems(problem => LogWarning(log, SafeText.Escape(problem)));

    private static void RequireNone(string[] mistakes)
    {
        if (mistakes.Length > 0)
        {
            throw new ConfigurationException(mistakes);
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

    [LoggerMessage(LogLevel.Error, "A layer file or page is left out: {Mistake}")]
    private static partial void LogLayerFile(ILogger log, string mistake);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger log, string warning);

    [LoggerMessage(LogLevel.Error, "{Mistake}")]
    private static partial void LogMistake(ILogger log, string mistake);

    [LoggerMessage(LogLevel.Information, "Reloaded {Path} and the layer files")]
    private static partial void LogReloaded(ILogger log, string path);

    [LoggerMessage(LogLevel.Error, "Reloading failed")]
    private static partial void LogFailed(ILogger log, Exception bug);

    [LoggerMessage(LogLevel.Error, "Nothing was reloaded: {Mistake}")]
    private static partial void LogRefused(ILogger log, string mistake);
}
