using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Oledd.Daemon.Native;

/// <summary>The few things about users and files that the framework doesn't offer.</summary>
internal static partial class Posix
{
    private const int SolSocket = 1;
    private const int SoPeerCred = 17;

    public static uint EffectiveUser => GetEffectiveUser();

    /// <summary>The user that the kernel saw connect.</summary>
    public static uint PeerUser(Socket socket)
    {
        // struct ucred: pid, uid, gid.
        Span<uint> credentials = stackalloc uint[3];
        socket.GetRawSocketOption(SolSocket, SoPeerCred, MemoryMarshal.AsBytes(credentials));
        return credentials[1];
    }

    /// <summary>False if there is no such group, or this user may not give files to it.</summary>
    public static bool TryGiveToGroup(string path, string group)
    {
        // struct group: two pointers, then the id.
        nint entry = GetGroupByName(group);
        const uint keepOwner = uint.MaxValue;
        return entry != 0 && ChangeOwner(path, keepOwner, (uint)Marshal.ReadInt32(entry, 2 * nint.Size)) == 0;
    }

    /// <summary>Whether the path itself is a socket, and not a file or a link.</summary>
    public static bool IsSocket(string path)
    {
        // Unlike struct stat, struct statx is laid out alike on every architecture.
        const int currentFolder = -100, noFollow = 0x100, wantType = 1;
        const int modeOffset = 28, typeBits = 0xF000, socketType = 0xC000;
        Span<byte> status = stackalloc byte[256];
        return GetStatus(currentFolder, path, noFollow, wantType, status) == 0
            && (MemoryMarshal.Read<ushort>(status[modeOffset..]) & typeBits) == socketType;
    }

    [LibraryImport("libc", EntryPoint = "geteuid")]
    private static partial uint GetEffectiveUser();

    [LibraryImport("libc", EntryPoint = "getgrnam", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetGroupByName(string name);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeOwner(string path, uint user, uint group);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetStatus(int folder, string path, int flags, uint mask, Span<byte> status);
}
