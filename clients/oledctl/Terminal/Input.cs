using Microsoft.Win32.SafeHandles;
using Oledd.Layers;
using Oledd.Layers.Reading;

namespace Oledd.Control.Terminal;

/// <summary>Files named on the command line, where "-" is standard input.</summary>
internal static class Input
{
    private const int MostTextBytes = 1 << 20;

    public static Stream Open(string path)
    {
        if (path == "-")
        {
            RequireStandardInput();
            return new FileStream(new SafeFileHandle(Libc.StandardInput.Number(), ownsHandle: false), FileAccess.Read);
        }

        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "is a folder" : "no such file";
            throw new FileNotFoundException($"{path}: {cause}");
        }

        return File.OpenRead(path);
    }

    public static void RequireStandardInput()
    {
        // If it was closed at the start, the runtime may have taken its number for a pipe, marked to close on exec.
        const int getFlags = 1;
        if (Libc.Fcntl(Libc.StandardInput, getFlags, 0) != 0)
        {
            throw new IOException("standard input is closed");
        }
    }

    public static byte[] ReadAll(string path, int mebibytes)
    {
        using Stream input = Open(path);
        return input.ReadWithin(mebibytes << 20)
            ?? throw new InvalidDataException($"{NameOf(path)}: too large: the limit is {mebibytes} MiB");
    }

    /// <summary>The argument itself, or for "-" the start of what a terminal would show of standard input.</summary>
    public static string TextOf(string argument, int limit = LayerLimits.TextLength)
    {
        if (argument != "-")
        {
            return argument.Length <= limit
                ? argument
                : throw new InvalidDataException($"the text has {argument.Length} characters; the limit is {limit}");
        }

        using Stream input = Open("-");
        var bytes = new byte[MostTextBytes];
        int count = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var screen = new Tail(lines: int.MaxValue, longestLine: int.MaxValue);
        screen.Append(TextFile.DecodeVerbatim(bytes[..count]));
        string text = screen.Text.TrimEnd('\n');
        if (text.Length > limit)
        {
            Output.Warn($"the input was cut to its first {limit} characters");
            return text[..(char.IsLowSurrogate(text[limit]) ? limit - 1 : limit)];
        }

        if (count == bytes.Length)
        {
            Output.Warn($"the input was cut to its first {MostTextBytes >> 20} MiB");
        }

        return text;
    }

    /// <summary>Puts the file's name before whatever is wrong with its content.</summary>
    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidDataException($"{NameOf(path)}: {failure.Message}", failure);
        }
    }

    private static string NameOf(string path) => path == "-" ? "standard input" : path;
}
