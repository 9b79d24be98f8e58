using Microsoft.Win32.SafeHandles;
using Oledd.Base.Native;

namespace Oledd.Daemon.Setup;

/// <summary>Replaces a configuration whole, with its owner and mode, and behind any link that leads to it.</summary>
internal sealed class ConfigurationFile(string path)
{
    // The service's user must be able to read what root makes, whatever root's umask.
    private const UnixFileMode NewFileMode =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    private const UnixFileMode NewFolderMode =
        NewFileMode | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>The file itself, which need not exist.</summary>
    public string Target { get; } = FinalTarget(Path.GetFullPath(path));

    private string Folder => Path.GetDirectoryName(Target) ?? Target;

    private FileStatus? Status => Posix.Status(Posix.WorkingFolder, Target);

    /// <summary>Why the file could not be replaced, to be said before any question is asked; or null.</summary>
    public string? Obstacle()
    {
        string folder = Folder;
        while (!Path.Exists(folder))
        {
            folder = Path.GetDirectoryName(folder)!;
        }

        if (!Directory.Exists(folder))
        {
            return $"{path} cannot be made, as {folder} is not a folder";
        }

        FileStatus? status = Status;
        if (status is { Kind: not FileKind.File })
        {
            return $"{path} is not a regular file, so --setup cannot replace it";
        }

        bool mayWrite = Posix.MayWrite(folder) && (status is null || Posix.MayWrite(Target));
        if (!mayWrite && Posix.LastError == Errno.ReadOnlyFileSystem)
        {
            return $"{path} is on a read-only file system: make that writable first";
        }

        bool mayKeepOwner = status is null || Posix.EffectiveUser == 0 || Posix.EffectiveUser == status.Value.Owner;
        return mayWrite && mayKeepOwner ? null : $"no permission to change {path}: run oledd --setup with sudo";
    }

    /// <summary>Returns where the old content is kept; null if there was none, or it is the same.</summary>
    public string? Replace(byte[] content)
    {
        byte[]? old = File.Exists(Target) ? File.ReadAllBytes(Target) : null;
        if (old is not null && old.AsSpan().SequenceEqual(content))
        {
            return null;
        }

        CreateFolder(Folder);
        string? backup = null;
        if (old is not null)
        {
            backup = $"{Target}.bak";
            for (int number = 2; Path.Exists(backup); number++)
            {
                backup = $"{Target}.bak-{number}";
            }

            Write(backup, old);
        }

        Write(Target, content);
        return backup;
    }

    private static string FinalTarget(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    private static void CreateFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            CreateFolder(Path.GetDirectoryName(folder)!);
            Directory.CreateDirectory(folder).UnixFileMode = NewFolderMode;
        }
    }

    /// <summary>A kill or a power cut at any moment leaves the old or the new file, whole.</summary>
    private void Write(string destination, byte[] content)
    {
        string draft = $"{destination}.{Path.GetRandomFileName()}";
        try
        {
            using (SafeFileHandle file = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write))
            {
                FileStatus? old = Status;
                if (old is { } status && !Posix.TryGive(file, status.Owner, status.Group))
                {
                    throw new IOException($"cannot keep the owner of {path}: {Posix.Describe(Posix.LastError)}");
                }

                File.SetUnixFileMode(file, old is null ? NewFileMode : File.GetUnixFileMode(Target));
                RandomAccess.Write(file, content, 0);
                RandomAccess.FlushToDisk(file);
            }

            File.Move(draft, destination, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
