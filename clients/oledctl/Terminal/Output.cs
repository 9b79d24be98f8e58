using System.Runtime.InteropServices;
using System.Text;
using Oledd.Base;

namespace Oledd.Control.Terminal;

/// <summary>Standard output and error, unbuffered and in UTF-8.</summary>
internal static class Output
{
    private const int Interrupted = 4;
    private const int TryAgain = 11;
    private const int BrokenPipe = 32;

    public static bool IsTerminal => Libc.IsTerminal(Libc.StandardOutput);

    /// <summary>Whether output goes to a terminal that understands escape sequences.</summary>
    public static bool IsScreen => IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static bool HasColor => IsScreen && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public static void Write(ReadOnlySpan<byte> bytes)
    {
        int error = WriteAll(Libc.StandardOutput, bytes);
        if (error != 0)
        {
            throw error == BrokenPipe
                ? new OutputClosedException()
                : new IOException($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}");
        }
    }

    /// <summary>Writes a file, or standard output for "-".</summary>
    public static void WriteFile(string path, byte[] bytes)
    {
        if (path == "-")
        {
            Write(IsTerminal ? throw new IOException("a PNG is not for a terminal: name a file, or redirect") : bytes);
            return;
        }

        if (Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder))
        {
            throw new IOException($"{folder}: no such folder");
        }

        File.WriteAllBytes(Directory.Exists(path) ? throw new IOException($"{path}: is a folder") : path, bytes);
    }

    /// <summary>One line on standard error. The message may quote anyone's text.</summary>
    public static void Warn(string message) =>
        WriteAll(Libc.StandardError, Encoding.UTF8.GetBytes($"oledctl: {SafeText.Escape(message)}\n"));

    private static int WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            nint written = Libc.Write(descriptor, bytes, bytes.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            switch (error)
            {
                case 0:
                    bytes = bytes[(int)written..];
                    break;
                case Interrupted or TryAgain:
                    Thread.Sleep(1);
                    break;
                default:
                    return error;
            }
        }

        return 0;
    }
}

/// <summary>Nobody reads the output any more, as after <c>| head</c>. That ends the command, and is no error.</summary>
internal sealed class OutputClosedException : Exception;
