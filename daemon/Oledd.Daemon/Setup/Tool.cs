using System.ComponentModel;
using System.Diagnostics;

namespace Oledd.Daemon.Setup;

/// <summary>Runs the system's own programs, without a shell. Each may be run twice to the same effect.</summary>
internal static class Tool
{
    /// <summary>What the program printed, or null if it is missing or failed.</summary>
    public static string? Ask(string program, params string[] arguments)
    {
        try
        {
            return Run(program, arguments);
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <exception cref="IOException">It is missing or failed.</exception>
    public static string Run(string program, params string[] arguments)
    {
        const int hungUp = 128 + 1, interrupted = 128 + 2, quit = 128 + 3;
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode switch
            {
                0 => output,

                // The terminal's signals reach children too, and must not leave a step half done.
                hungUp or interrupted or quit => Run(program, arguments),
                _ => throw new IOException($"{program} {string.Join(' ', arguments)}: {complaint.Result.Trim()}"),
            };
        }
        catch (Win32Exception missing)
        {
            throw new IOException($"cannot run {program}: {missing.Message}", missing);
        }
    }
}
