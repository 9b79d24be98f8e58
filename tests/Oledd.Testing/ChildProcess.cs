using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Oledd.Testing;

/// <summary>A program that runs beside a test, and is killed with it.</summary>
public sealed class ChildProcess : IDisposable
{
    public const int SigHup = 1, SigInt = 2, SigKill = 9, SigTerm = 15, SigCont = 18, SigStop = 19;

    private readonly Process _process;
    private readonly List<string> _lines = [];

    public ChildProcess(IReadOnlyList<string> command, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += Collect;
        _process.ErrorDataReceived += Collect;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Standard output and standard error so far, interleaved.</summary>
    public string Output
    {
        get
        {
            lock (_lines)
            {
                return string.Join('\n', _lines);
            }
        }
    }

    public static (int Status, string Output) Run(params string[] command)
    {
        using var child = new ChildProcess(command);
        return (child.WaitForExit(), child.Output);
    }

    public void Signal(int signal) => _ = Kill(Id, signal);

    public int WaitForExit()
    {
        if (!_process.WaitForExit(Eventually.Patience))
        {
            throw new TimeoutException($"{_process.StartInfo.FileName} did not exit. It said: {Output}");
        }

        // Only the wait without a timeout also waits for the output.
        _process.WaitForExit();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private void Collect(object sender, DataReceivedEventArgs received)
    {
        lock (_lines)
        {
            if (received.Data is { } line)
            {
                _lines.Add(line);
            }
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);
}
