using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Oledd.Daemon.Native;

namespace Oledd.Daemon.Setup;

/// <summary>Replaces a configuration whole, with its owner and mode, and behind any link that leads to it.</summary>
internal sealed partial class ConfigurationFile(string path)
{
    // The service's user must be able to read what root makes, whatever root's umask.
    private const UnixFileMode NewFileMode =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    private const UnixFileMode NewFolderMode =
        NewFileMode | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>The file itself, which need not exist.</summary>
    public string Target { get; } = FinalTarget(Path.GetFullPath(path));

    private string Folder => Path.GetDirectoryName(Target) ?? Target;

    /// <summary>Why the file could not be replaced, to be said before any question is asked; or null.</summary>
    public string? Obstacle()
    {
        const int write = 2, readOnlyFileSystem = 30;
        string folder = Folder;
        while (!Path.Exists(folder))
        {
            folder = Path.GetDirectoryName(folder)!;
        }

        bool exists = Path.Exists(Target);
        if (exists && !StatusOf(Target).IsRegularFile)
        {
            return $"{path} is not a regular file, so --setup cannot replace it";
        }

        bool mayWrite = Access(folder, write) == 0 && (!exists || Access(Target, write) == 0);
        if (!mayWrite && Marshal.GetLastPInvokeError() == readOnlyFileSystem)
        {
            return $"{path} is on a read-only file system: make that writable first";
        }

        bool mayKeepOwner = !exists || Posix.EffectiveUser == 0 || Posix.EffectiveUser == StatusOf(Target).User;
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
                bool exists = File.Exists(Target);
                if (exists && StatusOf(Target) is var status && ChangeOwner(file, status.User, status.Group) != 0)
                {
                    throw new IOException($"cannot keep the owner of {path}: {Marshal.GetLastPInvokeErrorMessage()}");
                }

                File.SetUnixFileMode(file, exists ? File.GetUnixFileMode(Target) : NewFileMode);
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

    private static Status StatusOf(string path)
    {
        const int currentFolder = -100, wantBasics = 0x7FF;
        return GetStatus(currentFolder, path, 0, wantBasics, out Status status) == 0
            ? status
            : throw new IOException($"{path}: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    [LibraryImport("libc", EntryPoint = "access", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "fchown", SetLastError = true)]
    private static partial int ChangeOwner(SafeFileHandle file, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetStatus(int folder, string path, int flags, uint mask, out Status status);

    /// <summary><c>struct statx</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(20)] public uint User;
        [FieldOffset(24)] public uint Group;
        [FieldOffset(28)] public ushort Mode;

        public readonly bool IsRegularFile => (Mode & 0xF000) == 0x8000;
    }
}
