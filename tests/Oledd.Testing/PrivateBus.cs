namespace Oledd.Testing;

/// <summary>A dbus-daemon of the test's own. Give the daemon <c>daemon.dbus=</c> and its address.</summary>
public sealed class PrivateBus : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private ChildProcess? _process;

    public PrivateBus(bool started = true)
    {
        if (started)
        {
            Start();
        }
    }

    public string Address => $"unix:path={_folder.PathTo("run/bus")}";

    /// <summary>For a program that refuses to run as root.</summary>
    public void AdmitOtherUsers() => ChildProcess.Run("chmod", "a+x", _folder.Root, _folder.PathTo("run"));

    /// <summary>Makes the bus run the command when the name is called. Call before <see cref="Start"/>.</summary>
    public void AddService(string name, IEnumerable<string> command) =>
        _folder.Write($"services/{name}.service", $"[D-BUS Service]\nName={name}\nExec={string.Join(' ', command)}\n");

    public void Start()
    {
        Directory.CreateDirectory(_folder.PathTo("run"));
        string configuration = _folder.Write("bus.conf", $"""
            <busconfig>
              <listen>{Address}</listen>
              <servicedir>{_folder.PathTo("services")}</servicedir>
              <policy context="default">
                <allow user="*"/>
                <allow own="*"/>
                <allow send_destination="*"/>
                <allow receive_sender="*"/>
              </policy>
            </busconfig>
            """);
        _process = new ChildProcess(["dbus-daemon", "--nofork", "--print-address", $"--config-file={configuration}"]);
        Eventually.True(() => _process.Output.Contains("guid=", StringComparison.Ordinal));
    }

    public ChildProcess Process => _process!;

    public void Stop()
    {
        _process?.Signal(ChildProcess.SigTerm);
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Stop();
        _folder.Dispose();
    }
}
