using System.Runtime.InteropServices;

namespace Oledd.Control.Kernel;

/// <summary>The C library, for what .NET has no word for. Numbers and layouts are those of x86-64 and arm64.</summary>
internal static unsafe partial class Native
{
    public const int ReadOnly = 0;
    public const int ReadWrite = 2;
    public const int NonBlocking = 0x800;
    public const int CloseOnExec = 0x80000;

    public static int LastError => Marshal.GetLastPInvokeError();

    public static IOException Failure(string what) => new($"{what}: {Marshal.GetLastPInvokeErrorMessage()}");

    /// <summary>The kernel's own convention: a result, or an error number negated.</summary>
    public static long OrError(long result) => result < 0 ? -LastError : result;

    /// <summary>Where a symbolic link points; null if the path is anything else.</summary>
    public static string? LinkTarget(string path)
    {
        byte* target = stackalloc byte[4096];
        int length = (int)ReadLink(path, target, 4096);
        return length < 0 ? null : Marshal.PtrToStringUTF8((nint)target, length);
    }

    public static string? RealPath(string path)
    {
        byte* resolved = stackalloc byte[4096];
        return Marshal.PtrToStringUTF8(RealPath(path, resolved));
    }

    /// <summary>Two connected sockets that keep the bounds of messages.</summary>
    public static (int Ours, int Theirs)? SocketPair()
    {
        const int unix = 1;
        const int packets = 5;
        int* ends = stackalloc int[2];
        return SocketPair(unix, packets | CloseOnExec, 0, ends) == 0 ? (ends[0], ends[1]) : null;
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Access(string path, int rights);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "pread", SetLastError = true)]
    public static partial nint ReadAt(int descriptor, Span<byte> bytes, nint count, long offset);

    [LibraryImport("libc", EntryPoint = "pwrite")]
    public static partial nint WriteAt(int descriptor, ReadOnlySpan<byte> bytes, nint count, long offset);

    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(int descriptor, nuint request, void* argument);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    public static partial int Fcntl(int descriptor, int command, nint argument);

    [LibraryImport("libc", EntryPoint = "poll")]
    public static partial int Poll(Span<Polled> descriptors, nint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "shutdown")]
    public static partial int Shutdown(int socket, int how);

    [LibraryImport("libc", EntryPoint = "recv")]
    public static partial nint Receive(int socket, Span<byte> bytes, nint count, int flags);

    [LibraryImport("libc", EntryPoint = "sendmsg")]
    public static partial nint SendMessage(int socket, void* message, int flags);

    [LibraryImport("libc", EntryPoint = "recvmsg")]
    public static partial nint ReceiveMessage(int socket, void* message, int flags);

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    public static partial nint Syscall(nint number, nint first, nint second, void* third);

    [LibraryImport("libc", EntryPoint = "prctl")]
    public static partial int Prctl(ProcessOption option, nint value, nint third = 0, nint fourth = 0, nint fifth = 0);

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    public static partial int GetLimit(int resource, Span<ulong> softAndHard);

    [LibraryImport("libc", EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(
        out int process, string path, nint actions, nint attributes, nint[] arguments, nint[] environment);

    [LibraryImport("libc", EntryPoint = "execvpe", SetLastError = true)]
    public static partial int Execute(nint program, nint[] arguments, nint[] environment);

    [LibraryImport("libc", EntryPoint = "waitpid")]
    public static partial int Wait(int process, out int status, int options);

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Kill(int process, Signal signal);

    [LibraryImport("libc", EntryPoint = "signal")]
    public static partial nint SetHandler(Signal signal, nint handler);

    [LibraryImport("libc", EntryPoint = "sigprocmask")]
    public static partial int SetMask(int how, ReadOnlySpan<ulong> signals, Span<ulong> before);

    [LibraryImport("libc", EntryPoint = "signalfd", SetLastError = true)]
    public static partial int SignalDescriptor(int descriptor, ReadOnlySpan<ulong> signals, int flags);

    [LibraryImport("libc", EntryPoint = "socketpair", SetLastError = true)]
    private static partial int SocketPair(int domain, int type, int protocol, int* ends);

    [LibraryImport("libc", EntryPoint = "readlink", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint ReadLink(string path, byte* target, nint size);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, byte* resolved);
}

/// <summary>struct pollfd, waiting for input.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Polled(int descriptor)
{
    private const short Input = 0x01;
    private const short HangUp = 0x10;

    private readonly int _descriptor = descriptor;
    private readonly short _wanted = Input;
    private readonly short _happened = 0;

    public bool HasInput => (_happened & Input) != 0;

    public bool HasEnded => (_happened & HangUp) != 0;
}

internal enum ProcessOption
{
    ParentDeathSignal = 1,
    Dumpable = 4,
    Subreaper = 36,
    NoNewPrivileges = 38,
}

internal static class Errno
{
    public const int NoEntry = 2;
    public const int NoAddress = 6;
    public const int AccessDenied = 13;
    public const int Fault = 14;
    public const int Busy = 16;
    public const int Invalid = 22;
    public const int NotSeekable = 29;
    public const int Protocol = 71;
}
