using System.Diagnostics;
using System.Text;

namespace Oledd.Clients.Tests.Support;

/// <summary>A bash command line as a user would type it, with oledctl on its path.</summary>
internal sealed class Shell : IDisposable
{
    private static readonly string Programs = Path.GetDirectoryName(Repository.Program("oledctl", "oledctl"))!;

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly Task _reading;
    private readonly Task<string> _errors;

    /// <param name="socket">Always given, so that no test can reach a daemon that is not its own.</param>
    public Shell(string socket, string line)
    {
        _process = Process.Start(new ProcessStartInfo("bash", ["-o", "pipefail", "-ec", line])
        {
            WorkingDirectory = Path.GetDirectoryName(socket),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["OLEDD_SOCKET"] = socket,
                ["PATH"] = $"{Programs}:{Environment.GetEnvironmentVariable("PATH")}",
                ["TERM"] = "xterm",
                ["NO_COLOR"] = "",
            },
        })!;
        _reading = ReadAsync();
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public string Output
    {
        get
        {
            lock (_output)
            {
                return _output.ToString();
            }
        }
    }

    public static async Task<Outcome> RunAsync(string socket, string line)
    {
        using var shell = new Shell(socket, line);
        return await shell.FinishAsync();
    }

    public void Type(string text) => _process.StandardInput.Write(text);

    public Task PrintsAsync(string text) => Soon.TrueAsync(() => Output.Contains(text, StringComparison.Ordinal));

    /// <summary>For a line of one command, which bash has become.</summary>
    public Task<Outcome> TerminateAsync()
    {
        ChildProcess.Run("sh", "-c", $"kill {_process.Id}");
        return FinishAsync();
    }

    /// <summary>Closes its input, and waits for its end.</summary>
    public async Task<Outcome> FinishAsync()
    {
        _process.StandardInput.Close();
        await Task.WhenAll(_process.WaitForExitAsync(), _reading).WaitAsync(Eventually.Patience);
        return new Outcome(_process.ExitCode, Output, await _errors);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private async Task ReadAsync()
    {
        var buffer = new char[65536];
        while (await _process.StandardOutput.ReadAsync(buffer) is > 0 and int count)
        {
            lock (_output)
            {
                _output.Append(buffer, 0, count);
            }
        }
    }
}
