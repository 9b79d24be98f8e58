using Oledd.Base.Native;

namespace Oledd.Base;

/// <summary>
/// Reads folders that an administrator fills, such as those of fonts and layers. Every failure is an
/// <see cref="IOException"/> whose message is the cause alone, without the path.
/// </summary>
public static class Files
{
    /// <summary>The paths of all entries of a folder, sorted by name. A missing folder has none.</summary>
    public static string[] In(string folder)
    {
        string[] paths = KindOf(folder) switch
        {
            null => [],
            FileKind.Folder => Explained(() => Directory.GetFileSystemEntries(folder)),
            _ => throw new IOException("is not a folder"),
        };
        Array.Sort(paths, StringComparer.Ordinal);
        return paths;
    }

    /// <param name="allowPipe">Also takes a pipe or a device, which may block for ever.</param>
    public static FileStream Open(string path, bool allowPipe = false) => KindOf(path) switch
    {
        null when path.Length > 0 && new FileInfo(path).LinkTarget is not null =>
            throw new IOException("is a link to a file that does not exist"),
        null => throw new IOException("there is no such file"),
        FileKind.Folder => throw new IOException("is a folder, not a file"),
        not FileKind.File when !allowPipe => throw new IOException("is a pipe, socket or device, not a file"),
        _ => Explained(() => File.OpenRead(path)),
    };

    /// <summary>The rest of a stream, or null if that is over the limit. A pipe or a device may never end.</summary>
    public static byte[]? ReadWithin(this Stream stream, int limit)
    {
        using var content = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        while (content.Length <= limit && stream.Read(chunk) is > 0 and int count)
        {
            content.Write(chunk[..count]);
        }

        return content.Length <= limit ? content.ToArray() : null;
    }

    private static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException("cannot be read: permission denied");
        }
        catch (IOException failure)
        {
            throw new IOException($"cannot be read: {failure.Message}");
        }
    }

    /// <summary>Null if it is missing. The framework cannot tell a pipe from a file, or denied from missing.</summary>
    private static FileKind? KindOf(string path)
    {
        FileStatus? status = Posix.Status(Posix.WorkingFolder, path, followLink: true);
        return status is not null || Posix.LastError == Errno.NoEntry
            ? status?.Kind
            : throw new IOException($"cannot be read: {Posix.Describe(Posix.LastError)}");
    }
}
