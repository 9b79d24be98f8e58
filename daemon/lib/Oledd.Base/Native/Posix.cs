using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Base.Native;

/// <summary>
/// The calls to <see cref="Libc"/> that several parts make, in .NET's types. Null or false leaves its cause in
/// <see cref="LastError"/>.
/// </summary>
public static class Posix
{
    public const int LongestPath = 4096;

    /// <summary>AT_FDCWD.</summary>
    public static SafeFileHandle WorkingFolder { get; } = new(-100, ownsHandle: false);

    public static Errno LastError => (Errno)Marshal.GetLastPInvokeError();

    public static uint EffectiveUser => Libc.UserId();

    /// <summary>The processor time that the calling thread has used.</summary>
    public static TimeSpan ThreadTime
    {
        get
        {
            const int threadClock = 3;
            Span<nint> used = [0, 0];
            _ = Libc.GetTime(threadClock, used);
            return TimeSpan.FromTicks(used[0] * TimeSpan.TicksPerSecond + used[1] / TimeSpan.NanosecondsPerTick);
        }
    }

    /// <summary>The system's words for an error.</summary>
    public static string Message(this Errno error) => Marshal.GetPInvokeErrorMessage((int)error);

    /// <summary>The same in lower case.</summary>
    public static string Describe(Errno error) => error.Message().ToLowerInvariant();

    /// <summary>The failure of the last call, after the words for what it was about.</summary>
    public static IOException Failure(string what) => new($"{what}: {LastError.Message()}");

    /// <summary>The user that the kernel saw connect.</summary>
    public static uint PeerUser(Socket socket)
    {
        const int socketLevel = 1, peerCredentials = 17;

        // struct ucred: pid, uid, gid.
        Span<uint> credentials = stackalloc uint[3];
        socket.GetRawSocketOption(socketLevel, peerCredentials, MemoryMarshal.AsBytes(credentials));
        return credentials[1];
    }

    /// <summary>A handle that closes a new descriptor; null if the call that was to make it has failed.</summary>
    public static SafeFileHandle? Own(int descriptor) => descriptor >= 0 ? new(descriptor, ownsHandle: true) : null;

    public static int Number(this SafeFileHandle file) => (int)file.DangerousGetHandle();

    public static SafeFileHandle? Open(string path, int flags) => Open(WorkingFolder, path, flags);

    public static SafeFileHandle? Open(SafeFileHandle folder, string name, int flags, UnixFileMode mode = default) =>
        Own(Libc.OpenAt(folder, name, flags | OpenMode.NoControllingTerminal | OpenMode.CloseOnExec, mode));

    public static FileStatus? Status(SafeFileHandle folder, string name, bool followLink = false) =>
        Status(folder, name, followLink ? AtOptions.None : AtOptions.LinkItself);

    /// <exception cref="IOException"/>
    public static FileStatus Status(SafeFileHandle file) =>
        Status(file, "", AtOptions.EmptyPath) ?? throw new IOException(Describe(LastError));

    /// <summary>Where a symbolic link points. Any other file fails with <see cref="Errno.Invalid"/>.</summary>
    public static string? LinkTarget(string path)
    {
        Span<byte> target = stackalloc byte[LongestPath];
        int length = (int)Libc.ReadLink(path, target, target.Length);
        return length < 0 ? null : Encoding.UTF8.GetString(target[..length]);
    }

    /// <summary>The absolute path, with no links in it. Null leaves no cause.</summary>
    public static unsafe string? RealPath(string path)
    {
        byte* resolved = stackalloc byte[LongestPath];
        return Marshal.PtrToStringUTF8(Libc.RealPath(path, resolved));
    }

    /// <summary>Returns how many bytes it has read, or -1.</summary>
    public static int ReadAt(this SafeFileHandle file, Span<byte> bytes, long offset)
    {
        int count = (int)Libc.ReadAt(file.Number(), bytes, bytes.Length, offset);
        GC.KeepAlive(file);
        return count;
    }

    public static bool MayWrite(string path)
    {
        const int write = 2;
        return Libc.Access(path, write) == 0;
    }

    public static bool TryGive(SafeFileHandle file, uint user, uint group) =>
        Libc.ChangeOwnerAt(file, "", user, group, AtOptions.EmptyPath) == 0;

    private static FileStatus? Status(SafeFileHandle folder, string name, AtOptions how)
    {
        const uint typeModeOwnerAndGroup = 0x1B;
        return Libc.StatusAt(folder, name, how, typeModeOwnerAndGroup, out FileStatus status) == 0 ? status : null;
    }
}
