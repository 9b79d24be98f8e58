using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Oledd.Base.Native;

namespace Oledd.Values.Kernel;

/// <summary>Reads /proc and /sys through buffers that are used again. What cannot be read is empty.</summary>
internal sealed class KernelFiles(string root)
{
    private const int LongestFile = 1 << 20;

    private byte[] _bytes = [];
    private char[] _text = [];

    /// <summary>Why the last file could not be read, if so.</summary>
    public string? Problem { get; private set; }

    /// <summary>A file's text, which is good until the next call.</summary>
    /// <param name="enough">Stops after about this many bytes.</param>
    public ReadOnlySpan<char> Read(string path, int enough = LongestFile)
    {
        path = Path.Join(root, path);
        int length = 0;
        Problem = null;
        try
        {
            // Asking first spares an exception on every reading where a file is absent for good.
            using SafeFileHandle? file = File.Exists(path) ? File.OpenHandle(path) : null;
            for (int count = -1; file is not null && count != 0 && length < enough; length += count)
            {
                if (length == _bytes.Length)
                {
                    Array.Resize(ref _bytes, Math.Max(2048, 2 * length));
                    _text = new char[_bytes.Length];
                }

                count = RandomAccess.Read(file, _bytes.AsSpan(length), length);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Problem = Outcome.Explain(failure);
            return [];
        }

        return _text.AsSpan(0, Encoding.UTF8.GetChars(_bytes.AsSpan(0, length), _text)).TrimEnd();
    }

    public double? ReadNumber(string path) => Number(Read(path));

    public bool Has(string path) => Path.Exists(Path.Join(root, path));

    public bool IsBrokenLink(string path) => Link(path).Result is not null && !Directory.Exists(Path.Join(root, path));

    /// <summary>Where a symbolic link points; null with no problem for any other file. This mounts nothing.</summary>
    public Outcome<string> Link(string path) => Posix.LinkTarget(Path.Join(root, path)) is { } target
        ? new Outcome<string>(target)
        : new Outcome<string>(null, Posix.LastError switch
        {
            Errno.Invalid => null,
            Errno.NoEntry or Errno.NotAFolder => "there is no such file or folder",
            Errno.AccessDenied => Outcome.NoPermission,
            Errno error => error.Message(),
        });

    /// <summary>The last part of where a symbolic link points.</summary>
    public string? LinkName(string path) => Path.GetFileName(Link(path).Result);

    /// <summary>The paths of what is in a folder, sorted.</summary>
    public string[] List(string folder)
    {
        try
        {
            string full = Path.Join(root, folder);
            string[] entries = Directory.Exists(full) ? Directory.GetFileSystemEntries(full) : [];
            Array.Sort(entries, StringComparer.Ordinal);
            return Array.ConvertAll(entries, entry => Path.Join(folder, Path.GetFileName(entry)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>One of the words that blanks divide a text into, counted from 0; empty if there are too few.</summary>
    public static ReadOnlySpan<char> Word(ReadOnlySpan<char> text, int index)
    {
        foreach (Range word in text.SplitAny(" \t\n"))
        {
            if (!text[word].IsEmpty && index-- == 0)
            {
                return text[word];
            }
        }

        return [];
    }

    public static double? Number(ReadOnlySpan<char> text, int word = 0) =>
        double.TryParse(Word(text, word), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;
}
