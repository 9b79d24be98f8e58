using System.Runtime.InteropServices;

namespace Oledd.Base;

/// <summary>
/// Reads folders that an administrator fills, such as those of fonts and layers. Every failure is an
/// <see cref="IOException"/> whose message is the cause alone, without the path.
/// </summary>
public static partial class Files
{
    private const int NoSuchEntry = 2;
    private const int CurrentFolder = -100;
    private const uint TypeOnly = 1;

    private enum FileType
    {
        Missing = 0,
        Folder = 0x4000,
        Regular = 0x8000,
    }

    /// <summary>The paths of all entries of a folder, sorted by name. A missing folder has none.</summary>
    public static string[] In(string folder)
    {
        string[] paths = TypeOf(folder) switch
        {
            FileType.Missing => [],
            FileType.Folder => Explained(() => Directory.GetFileSystemEntries(folder)),
            _ => throw new IOException("is not a folder"),
        };
        Array.Sort(paths, StringComparer.Ordinal);
        return paths;
    }

    /// <param name="allowPipe">Also takes a pipe or a device, which may block for ever.</param>
    public static FileStream Open(string path, bool allowPipe = false) => TypeOf(path) switch
    {
        FileType.Missing when path.Length > 0 && new FileInfo(path).LinkTarget is not null =>
            throw new IOException("is a link to a file that does not exist"),
        FileType.Missing => throw new IOException("there is no such file"),
        FileType.Folder => throw new IOException("is a folder, not a file"),
        not FileType.Regular when !allowPipe => throw new IOException("is a pipe, socket or device, not a file"),
        _ => Explained(() => File.OpenRead(path)),
    };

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

    /// <summary>Follows links. The framework cannot tell a pipe from a file, or "denied" from "missing".</summary>
    private static FileType TypeOf(string path)
    {
        // Unlike struct stat, struct statx has its mode at the same place on every architecture.
        Span<byte> status = stackalloc byte[256];
        if (Statx(CurrentFolder, path, 0, TypeOnly, status) == 0)
        {
            return (FileType)(MemoryMarshal.Read<ushort>(status[28..]) & 0xF000);
        }

        int error = Marshal.GetLastPInvokeError();
        return error == NoSuchEntry
            ? FileType.Missing
            : throw new IOException($"cannot be read: {Marshal.GetPInvokeErrorMessage(error).ToLowerInvariant()}");
    }

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<byte> status);
}
