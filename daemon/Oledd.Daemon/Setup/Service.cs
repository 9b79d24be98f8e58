using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Setup;

/// <summary>The daemon as systemd runs it, which has to keep off the panel during the questions.</summary>
internal sealed class Service(bool readsFile)
{
    private const string Daemon = "oledd.service";

    private static readonly string[] Units = ["oledd.socket", Daemon];

    private string[]? _paused;

    /// <summary>Whether the file that is being set up is the service's own.</summary>
    public bool ReadsFile => readsFile;

    public bool IsPaused => _paused is not null;

    public static bool IsRunning => IsActive(Daemon);

    /// <summary>Null without systemd, or if the unit is missing or masked.</summary>
    public static Service? Find(ConfigurationFile file)
    {
        if (Property(Daemon, "LoadState") != "loaded")
        {
            return null;
        }

        // An override of the unit may name another file.
        string[] words = (Property(Daemon, "ExecStart") ?? "").Split([' ', '=']);
        string path = words.SkipWhile(word => word is not ("--config" or "-c")).ElementAtOrDefault(1)
            ?? ConfigurationSource.UsualPath;
        return new Service(readsFile: new ConfigurationFile(path).Target == file.Target);
    }

    /// <summary>
    /// Stops the units, and keeps D-Bus or another unit from starting them. Unlike a mask, the condition that does
    /// this ends with this process, even if that is killed.
    /// </summary>
    public void Pause()
    {
        _paused = Array.FindAll(Units, IsActive);
        foreach (string unit in Units)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(DropIn(unit))!);
            File.WriteAllText(DropIn(unit), $"[Unit]\nConditionPathExists=!/proc/{Environment.ProcessId}\n");
        }

        Tool.Run("systemctl", "daemon-reload");

        // Units that require these stay up, as nothing would start them again.
        Tool.Run("systemctl", ["stop", "--job-mode=ignore-requirements", .. Units]);
    }

    /// <summary>Starts what <see cref="Pause"/> stopped.</summary>
    public void Resume()
    {
        if (_paused is { } stopped)
        {
            EndPause();
            if (stopped.Length > 0)
            {
                Tool.Run("systemctl", ["start", .. stopped]);
            }
        }
    }

    /// <summary>Runs the daemon on the file as it is now, whether it was paused, running or neither.</summary>
    public void Restart()
    {
        if (IsPaused)
        {
            EndPause();
        }

        // This starts the socket too, which the daemon's unit requires.
        Tool.Run("systemctl", "restart", Daemon);
    }

    private void EndPause()
    {
        _paused = null;
        foreach (string dropIn in Units.Select(DropIn).Where(File.Exists))
        {
            File.Delete(dropIn);
            string folder = Path.GetDirectoryName(dropIn)!;
            if (Directory.GetFileSystemEntries(folder).Length == 0)
            {
                Directory.Delete(folder);
            }
        }

        Tool.Run("systemctl", "daemon-reload");
    }

    private static string DropIn(string unit) => $"/run/systemd/system/{unit}.d/oledd-setup.conf";

    private static bool IsActive(string unit) =>
        Property(unit, "ActiveState") is "active" or "activating" or "reloading";

    private static string? Property(string unit, string name) =>
        Tool.Ask("systemctl", "show", "--value", "--property", name, unit)?.Trim();
}
