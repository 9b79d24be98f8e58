namespace Oledd.Testing;

/// <summary>The real daemon, with its socket, configuration, layer files and state in a temporary folder.</summary>
public sealed class DaemonProcess : IDisposable
{
    private readonly string[] _settings;
    private ChildProcess? _child;

    /// <summary>Starts it, with <c>--set</c> for each setting, such as "panel.model=tso12832-00".</summary>
    public DaemonProcess(params string[] settings)
        : this(_ => { }, settings)
    {
    }

    /// <param name="prepare">Writes oledd.conf or files in layers.d before the start.</param>
    public DaemonProcess(Action<TemporaryFolder> prepare, params string[] settings)
    {
        _settings = settings;
        Folder.Write("oledd.conf", "");
        prepare(Folder);
        Start();
    }

    public static string Program => Repository.Program("Oledd.Daemon", "oledd");

    public TemporaryFolder Folder { get; } = new();

    public string SocketPath => Folder.PathTo("oledd.sock");

    public ChildProcess Process => _child!;

    public string Log => Process.Output;

    public string[] Command =>
    [
        Program,
        "--config", Folder.PathTo("oledd.conf"),
        "--set", $"daemon.socket={SocketPath}",
        "--set", $"daemon.state-dir={Folder.PathTo("state")}",
        "--set", $"daemon.layers-dir={Folder.PathTo("layers.d")}",
        "--set", "daemon.dbus=none",
        .. _settings.SelectMany(setting => new[] { "--set", setting }),
    ];

    /// <summary>Starts it again after <see cref="Stop"/>, and waits until both APIs are up.</summary>
    public void Start(IReadOnlyDictionary<string, string>? environment = null)
    {
        _child?.Dispose();
        _child = new ChildProcess(Command, environment);
        Eventually.True(() => Log.Contains("Listening on", StringComparison.Ordinal) || Process.HasExited);
        if (Process.HasExited)
        {
            throw new InvalidOperationException($"oledd exited with {Process.WaitForExit()}: {Log}");
        }
    }

    /// <summary>Returns the exit status.</summary>
    public int Stop(int signal = ChildProcess.SigTerm)
    {
        Process.Signal(signal);
        return Process.WaitForExit();
    }

    public void Dispose()
    {
        _child?.Dispose();
        Folder.Dispose();
    }
}
