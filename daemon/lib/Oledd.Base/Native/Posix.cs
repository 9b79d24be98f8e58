using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Base.Native;

/// <summary>
/// The few things about users and files that the framework doesn't offer. A failed call leaves its cause in
/// <see cref="LastError"/>.
/// </summary>
public static partial class Posix
{
    public const int NoSuchFile = 2, WouldBlock = 11, AccessDenied = 13, AlreadyExists = 17, ReadOnlyFileSystem = 30;

    // Flags of openat.
    public const int WriteOnly = 0x1, Create = 0x40, Exclusive = 0x80, NonBlocking = 0x800, PathOnly = 0x200000;
    private const int NoControllingTerminal = 0x100, CloseOnExec = 0x80000;

    // Flags of the other *at calls.
    private const int AtLinkItself = 0x100, AtEmptyPath = 0x1000;

    private const int SolSocket = 1;
    private const int SoPeerCred = 17;
    private const uint Unchanged = uint.MaxValue;

    // ARM numbers these two flags differently from x86 and RISC-V.
    public static int FolderOnly => IsArm ? 0x4000 : 0x10000;

    public static int NoFollow => IsArm ? 0x8000 : 0x20000;

    /// <summary>AT_FDCWD.</summary>
    public static SafeFileHandle WorkingFolder { get; } = new(-100, ownsHandle: false);

    public static uint EffectiveUser => GetEffectiveUser();

    public static int LastError => Marshal.GetLastPInvokeError();

    private static bool IsArm => RuntimeInformation.ProcessArchitecture is Architecture.Arm or Architecture.Arm64;

    /// <summary>The system's words for an error, to follow a colon.</summary>
    public static string Describe(int error) => Marshal.GetPInvokeErrorMessage(error).ToLowerInvariant();

    /// <summary>The user that the kernel saw connect.</summary>
    public static uint PeerUser(Socket socket)
    {
        // struct ucred: pid, uid, gid.
        Span<uint> credentials = stackalloc uint[3];
        socket.GetRawSocketOption(SolSocket, SoPeerCred, MemoryMarshal.AsBytes(credentials));
        return credentials[1];
    }

    public static SafeFileHandle? Open(SafeFileHandle folder, string name, int flags, UnixFileMode mode = default)
    {
        int descriptor = OpenAt(folder, name, flags | NoControllingTerminal | CloseOnExec, mode);
        return descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : null;
    }

    public static FileStatus? Status(SafeFileHandle folder, string name, bool followLink = false)
    {
        const uint typeModeOwnerAndGroup = 0x1B;
        int flags = (followLink ? 0 : AtLinkItself) | (name == "" ? AtEmptyPath : 0);
        return StatusAt(folder, name, flags, typeModeOwnerAndGroup, out FileStatus status) == 0 ? status : null;
    }

    /// <exception cref="IOException"/>
    public static FileStatus Status(SafeFileHandle file) =>
        Status(file, "") ?? throw new IOException(Describe(LastError));

    public static bool MayWrite(string path)
    {
        const int write = 2;
        return Access(path, write) == 0;
    }

    public static bool TryGive(SafeFileHandle file, uint user, uint group) =>
        ChangeOwnerAt(file, "", user, group, AtEmptyPath) == 0;

    /// <summary>False if there is no such group, or this user may not give files to it. Follows no link.</summary>
    public static bool TryGiveToGroup(SafeFileHandle folder, string name, string group)
    {
        // struct group: two pointers, then the id.
        nint entry = GetGroupByName(group);
        return entry != 0
            && ChangeOwnerAt(folder, name, Unchanged, (uint)Marshal.ReadInt32(entry, 2 * nint.Size), AtLinkItself) == 0;
    }

    /// <summary>Fails on a link.</summary>
    public static bool TrySetMode(SafeFileHandle folder, string name, UnixFileMode mode) =>
        ChangeModeAt(folder, name, mode, AtLinkItself) == 0;

    public static bool TryMakeFolder(SafeFileHandle parent, string name) =>
        MakeFolderAt(parent, name, 0b111_111_111) == 0;

    public static bool TryRename(SafeFileHandle folder, string name, string newName) =>
        RenameAt(folder, name, folder, newName) == 0;

    public static bool TryDelete(SafeFileHandle folder, string name) => UnlinkAt(folder, name, flags: 0) == 0;

    /// <summary>Locks a file until it is closed.</summary>
    public static bool TryLock(SafeFileHandle file)
    {
        const int exclusive = 2, nonBlocking = 4;
        return Lock(file, exclusive | nonBlocking) == 0;
    }

    [LibraryImport("libc", EntryPoint = "geteuid")]
    private static partial uint GetEffectiveUser();

    [LibraryImport("libc", EntryPoint = "getgrnam", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetGroupByName(string name);

    [LibraryImport("libc", EntryPoint = "access", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "openat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenAt(SafeFileHandle folder, string name, int flags, UnixFileMode mode);

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatusAt(SafeFileHandle folder, string name, int flags, uint mask, out FileStatus found);

    [LibraryImport("libc", EntryPoint = "fchownat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeOwnerAt(SafeFileHandle folder, string name, uint user, uint group, int flags);

    [LibraryImport("libc", EntryPoint = "fchmodat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeModeAt(SafeFileHandle folder, string name, UnixFileMode mode, int flags);

    [LibraryImport("libc", EntryPoint = "mkdirat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int MakeFolderAt(SafeFileHandle parent, string name, uint mode);

    [LibraryImport("libc", EntryPoint = "renameat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt(SafeFileHandle folder, string name, SafeFileHandle newFolder, string newName);

    [LibraryImport("libc", EntryPoint = "unlinkat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int UnlinkAt(SafeFileHandle folder, string name, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Lock(SafeFileHandle file, int operation);
}
