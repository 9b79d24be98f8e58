using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Control.Terminal;

/// <summary>
/// Standard output and error, unbuffered and in UTF-8. <see cref="Console"/> would hide a closed pipe, and its first
/// use sends the terminal escape sequences.
/// </summary>
internal static class Output
{
    public static bool IsTerminal => Libc.IsTerminal(Libc.StandardOutput);

    /// <summary>Whether output goes to a terminal that understands escape sequences.</summary>
    public static bool IsScreen => IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static bool HasColor => IsScreen && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>The size of the terminal, if there is one and it knows.</summary>
    public static unsafe (int Columns, int Rows)? WindowSize()
    {
        const nuint getWindowSize = 0x5413;
        ushort* size = stackalloc ushort[4];
        bool isKnown = Libc.Ioctl(Libc.StandardOutput, getWindowSize, size) == 0 && size[0] > 0 && size[1] > 0;
        return isKnown ? (size[1], size[0]) : null;
    }

    public static void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public static void Write(ReadOnlySpan<byte> bytes)
    {
        Errno error = WriteAll(Libc.StandardOutput, bytes);
        if (error != Errno.None)
        {
            throw error == Errno.BrokenPipe
                ? new OutputClosedException()
                : new IOException($"cannot write the output: {error.Message()}");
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

    private static Errno WriteAll(SafeFileHandle file, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (Libc.Write(file, bytes, bytes.Length) is >= 0 and nint written)
            {
                bytes = bytes[(int)written..];
            }
            else if (Posix.LastError is Errno.Interrupted or Errno.TryAgain)
            {
                Thread.Sleep(1);
            }
            else
            {
                return Posix.LastError;
            }
        }

        return Errno.None;
    }
}

/// <summary>Nobody reads the output any more, as after <c>| head</c>. That ends the command, and is no error.</summary>
internal sealed class OutputClosedException : Exception;
