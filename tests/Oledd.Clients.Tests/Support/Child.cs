using System.Diagnostics;
using System.Text;

namespace Oledd.Clients.Tests.Support;

/// <summary>A program that a test has started.</summary>
internal sealed class Child : IDisposable
{
    public static readonly string Oledctl = Repository.Program("oledctl", "oledctl");

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly Task _reading;
    private readonly Task<string> _errors;

    /// <param name="socket">Always given, so that no test can reach a daemon that is not its own.</param>
    public Child(string socket, string program, params string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["OLEDD_SOCKET"] = socket,
                ["PATH"] = $"{Path.GetDirectoryName(Oledctl)}:{Environment.GetEnvironmentVariable("PATH")}",
                ["TERM"] = "xterm",
                ["NO_COLOR"] = "",
            },
        })!;
        _reading = ReadAsync();
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public int Id => _process.Id;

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

    public static async Task<Outcome> RunAsync(string socket, string program, params string[] arguments)
    {
        using var child = new Child(socket, program, arguments);
        return await child.FinishAsync();
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        _process.StandardInput.BaseStream.Write(bytes);
        _process.StandardInput.BaseStream.Flush();
    }

    public Task PrintsAsync(string text) => Eventually.TrueAsync(() => Output.Contains(text, StringComparison.Ordinal));

    public async Task<Outcome> TerminateAsync()
    {
        await RunAsync("unused", "sh", "-c", $"kill {Id}");
        return await FinishAsync();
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
