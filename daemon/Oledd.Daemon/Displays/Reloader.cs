using Microsoft.Extensions.Logging;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Displays;

/// <summary>
/// Reads the configuration and the layer files, and has them applied whole or not at all. Reading can be slow, so it
/// has a queue of its own, and holds up no suspend or stop.
/// </summary>
internal sealed partial class Reloader(
    ConfigurationSource source, DaemonSettings started, DisplaySet displays, ILogger log)
{
    private readonly WorkQueue _queue = new();
    private string? _reported;

    /// <summary>The settings that only a restart can change.</summary>
    public DaemonSettings Started => started;

    /// <summary>Starts the panels. A wrong layer file is only left out.</summary>
    /// <param name="insist">Whether a panel that another daemon drives is an error.</param>
    public Task StartAsync(bool insist) => _queue.RunAsync(() => ApplyAsync(new LoadedConfiguration(started), insist));

    /// <summary>Starts the panels if a wrong configuration has kept them from it.</summary>
    /// <exception cref="ConfigurationException">It is still wrong.</exception>
    public Task EnsureStartedAsync() => !displays.All.IsEmpty ? Task.CompletedTask : _queue.RunAsync(async () =>
    {
        try
        {
            if (displays.All.IsEmpty)
            {
                await ReadAgainAsync();
            }
        }
        catch (ConfigurationException mistakes) when (mistakes.Message != _reported)
        {
            _reported = mistakes.Message;
            Array.ForEach(mistakes.Message.Split('\n'), mistake => LogMistake(log, mistake));
            throw;
        }
    });

    /// <exception cref="ConfigurationException">Nothing has changed.</exception>
    public Task ReloadAsync() => _queue.RunAsync(async () =>
    {
        try
        {
            await ReadAgainAsync();
        }
        catch (ConfigurationException mistakes)
        {
            Array.ForEach(mistakes.Message.Split('\n'), mistake => LogRefused(log, mistake));
            throw;
        }
        catch (Exception bug)
        {
            // After SIGHUP nobody else would report it.
            displays.Bugs.Report("reloading", bug);
            throw;
        }
    });

    private async Task ReadAgainAsync()
    {
        var loaded = new LoadedConfiguration(source.Load());
        bool isRunning = !displays.All.IsEmpty;
        if (!isRunning)
        {
            // Nothing has used these two yet, and the wrong file may have hidden them.
            started = started with { Group = loaded.Settings.Group, StateDir = loaded.Settings.StateDir };
        }

        string[] mistakes = [.. NeedingRestart(loaded.Settings), .. isRunning ? loaded.LayerMistakes : []];
        if (mistakes.Length > 0)
        {
            throw new ConfigurationException(mistakes);
        }

        if (await ApplyAsync(loaded, insist: false))
        {
            LogReloaded(log, source.Path);
        }
    }

    private async Task<bool> ApplyAsync(LoadedConfiguration loaded, bool insist)
    {
        bool isApplied = await displays.ApplyAsync(loaded, insist);
        loaded.Fonts.ReportProblems(problem => LogWarning(log, SafeText.Escape(problem)));
        foreach (string mistake in loaded.LayerMistakes)
        {
            LogLayerFile(log, mistake);
        }

        return isApplied;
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

    [LoggerMessage(LogLevel.Error, "Nothing was reloaded: {Mistake}")]
    private static partial void LogRefused(ILogger log, string mistake);
}
