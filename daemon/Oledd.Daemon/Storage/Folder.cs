using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Oledd.Base.Native;

namespace Oledd.Daemon.Storage;

/// <summary>
/// An open folder that the daemon keeps files in. What root makes in it goes to the folder's owner, so that the
/// service can read it later. That owner could swap any name for a link at any moment, so every call is relative to
/// the open folder, and none follows a link in it. Failures are <see cref="IOException"/>s in a user's words.
/// </summary>
internal sealed class Folder : IDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode ForGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite;

    private readonly string _path;
    private readonly SafeFileHandle _handle;
    private readonly FileStatus _status;

    private Folder(string path, SafeFileHandle handle)
    {
        _path = path;
        _handle = handle;
        _status = Posix.Status(handle);
    }

    private static bool IsRoot => Posix.EffectiveUser == 0;

    private static int AsFolder => OpenMode.PathOnly | OpenMode.FolderOnly;

    /// <summary>Opens the folder that a file is in.</summary>
    /// <param name="create">Whether to make the folders that are missing.</param>
    /// <exception cref="FileNotFoundException">One is missing.</exception>
    public static Folder Of(string file, bool create)
    {
        string start = Path.IsPathRooted(file) ? "/" : ".";
        SafeFileHandle handle = Posix.Open(start, AsFolder)
            ?? throw new IOException($"{start}: {Posix.Describe(Posix.LastError)}");
        var folder = new Folder(start, handle);
        foreach (string name in (Path.GetDirectoryName(file) ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            using Folder parent = folder;
            folder = parent.Enter(name, create);
        }

        return folder;
    }

    /// <summary>Null if there is nothing of that name. The empty name after a last slash is the folder's own.</summary>
    public FileStatus? Find(string name) => name is "" ? _status : Posix.Status(_handle, name);

    /// <exception cref="FileNotFoundException"/>
    public FileStream OpenRead(string name) => new(OpenFile(name), FileAccess.Read, bufferSize: 0);

    /// <summary>Makes a file that must not exist yet.</summary>
    public FileStream Create(string name) => new(TryCreate(name) ?? throw Failure(name), FileAccess.Write);

    /// <summary>Locks a file, made if need be, until the handle is closed. Null if another process has.</summary>
    public SafeFileHandle? TryLock(string name)
    {
        const int exclusiveAtOnce = 2 | 4;
        SafeFileHandle file = TryCreate(name)
            ?? (Posix.LastError == Errno.AlreadyExists ? OpenFile(name) : throw Failure(name));
        if (Libc.Flock(file, exclusiveAtOnce) == 0 || Posix.LastError != Errno.TryAgain)
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    public void Rename(string name, string newName) =>
        Require(Libc.RenameAt(_handle, name, _handle, newName) == 0, newName);

    /// <summary>Deletes a file if there is one.</summary>
    public void Delete(string name) =>
        Require(Libc.UnlinkAt(_handle, name, AtOptions.None) == 0 || Posix.LastError == Errno.NoEntry, name);

    /// <summary>Closes a file to all but its owner and, if it can be given to that, a group.</summary>
    public void Restrict(string name, string group)
    {
        UnixFileMode mode = TryGiveToGroup(name, group) ? Private | ForGroup : Private;
        Require(Libc.ChangeModeAt(_handle, name, mode, AtOptions.LinkItself) == 0, name);
    }

    public void Dispose() => _handle.Dispose();

    private Folder Enter(string name, bool create)
    {
        bool made = create && Find(name) is null && MakeFolder(name);
        if (Posix.Open(_handle, name, AsFolder | OpenMode.NoFollow) is { } handle)
        {
            if (made)
            {
                GiveToOwner(handle);
            }

            return new Folder(PathTo(name), handle);
        }

        FileStatus found = Find(name) ?? throw Failure(name);
        return found.Kind == FileKind.Link
            ? Follow(name, found)
            : throw new IOException($"{PathTo(name)} is {found.Description}, not a folder");
    }

    /// <summary>False if another process has just made it.</summary>
    private bool MakeFolder(string name) =>
        Libc.MakeFolderAt(_handle, name, 0b111_111_111) == 0
        || (Posix.LastError == Errno.AlreadyExists ? false : throw Failure(name));

    /// <summary>Root follows a link that another user controls only to a folder of that user's.</summary>
    private Folder Follow(string name, FileStatus link)
    {
        SafeFileHandle handle = Posix.Open(_handle, name, AsFolder)
            ?? throw new IOException($"{PathTo(name)} is a link that leads to no folder");
        var target = new Folder(PathTo(name), handle);
        uint controller = _status.Owner != 0 ? _status.Owner : link.Owner;
        if (IsRoot && controller != 0 && controller != target._status.Owner)
        {
            target.Dispose();
            throw new IOException($"{PathTo(name)} is another user's link to a folder that is not theirs");
        }

        return target;
    }

    private SafeFileHandle? TryCreate(string name)
    {
        const int asNewFile = OpenMode.WriteOnly | OpenMode.Create | OpenMode.Exclusive;
        SafeFileHandle? file = Posix.Open(_handle, name, asNewFile, Private);
        if (file is not null)
        {
            GiveToOwner(file);
        }

        return file;
    }

    private SafeFileHandle OpenFile(string name)
    {
        // Opening a pipe would otherwise wait for a writer.
        SafeFileHandle file = Posix.Open(_handle, name, OpenMode.NoFollow | OpenMode.NonBlocking)
            ?? throw Failure(name);
        FileStatus status = Posix.Status(file);
        if (status.Kind != FileKind.File)
        {
            file.Dispose();
            throw NotAFile(name, status);
        }

        return file;
    }

    private void GiveToOwner(SafeFileHandle made)
    {
        // Only root may, and the service's filter forbids trying. A file system without owners refuses harmlessly.
        if (IsRoot && _status.Owner != 0)
        {
            Posix.TryGive(made, _status.Owner, _status.Group);
        }
    }

    /// <summary>False if there is no such group, or this user may not give files to it.</summary>
    private bool TryGiveToGroup(string name, string group)
    {
        const uint sameOwner = uint.MaxValue;

        // struct group: two pointers, then the id.
        nint entry = Libc.GroupByName(group);
        return entry != 0 && Libc.ChangeOwnerAt(
            _handle, name, sameOwner, (uint)Marshal.ReadInt32(entry, 2 * nint.Size), AtOptions.LinkItself) == 0;
    }

    private void Require(bool succeeded, string name)
    {
        if (!succeeded)
        {
            throw Failure(name);
        }
    }

    /// <summary>Explains the call that has just failed.</summary>
    private IOException Failure(string name)
    {
        Errno error = Posix.LastError;
        string path = PathTo(name);
        return (error, Find(name)) switch
        {
            (Errno.NoEntry, _) => new FileNotFoundException($"{path} does not exist"),
            (Errno.AccessDenied, null) => new IOException($"permission denied in {_path}", (int)error),
            (_, { Kind: not FileKind.File } other) => NotAFile(name, other),
            (Errno.AccessDenied, { } file) when file.Owner != _status.Owner && _status.Owner == Posix.EffectiveUser =>
                new IOException($"{path} is another user's; as root, run: chown {Environment.UserName} {path}"),
            _ => new IOException($"{path}: {Posix.Describe(error)}", (int)error),
        };
    }

    private IOException NotAFile(string name, FileStatus status) =>
        new($"{PathTo(name)} is {status.Description}, not a file");

    private string PathTo(string name) => Path.Join(_path, name);
}
