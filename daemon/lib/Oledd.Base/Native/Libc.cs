using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static System.Runtime.InteropServices.StringMarshalling;

namespace Oledd.Base.Native;

/// <summary>
/// Every function of the C library that any of the programs calls; each program links only those that it uses. A
/// function with SetLastError leaves the cause of a failure in <see cref="Posix.LastError"/>. The names that end in 64
/// take 64-bit offsets on 32-bit systems too. Linux passes variadic integers and pointers like any others.
/// </summary>
[SuppressMessage("Interoperability", "CA1401", Justification = "The other projects share these declarations.")]
public static unsafe partial class Libc
{
    private const string Name = "libc";

    public static SafeFileHandle StandardInput { get; } = new(0, ownsHandle: false);

    public static SafeFileHandle StandardOutput { get; } = new(1, ownsHandle: false);

    public static SafeFileHandle StandardError { get; } = new(2, ownsHandle: false);

    // Paths

    [LibraryImport(Name, EntryPoint = "openat", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int OpenAt(SafeFileHandle folder, string name, int flags, UnixFileMode mode);

    [LibraryImport(Name, EntryPoint = "statx", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int StatusAt(SafeFileHandle folder, string name, AtOptions how, uint mask, out FileStatus to);

    [LibraryImport(Name, EntryPoint = "fchownat", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int ChangeOwnerAt(SafeFileHandle folder, string name, uint user, uint group, AtOptions how);

    [LibraryImport(Name, EntryPoint = "fchmodat", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int ChangeModeAt(SafeFileHandle folder, string name, UnixFileMode mode, AtOptions how);

    [LibraryImport(Name, EntryPoint = "mkdirat", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int MakeFolderAt(SafeFileHandle parent, string name, uint mode);

    [LibraryImport(Name, EntryPoint = "renameat", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int RenameAt(SafeFileHandle folder, string name, SafeFileHandle newFolder, string newName);

    [LibraryImport(Name, EntryPoint = "unlinkat", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int UnlinkAt(SafeFileHandle folder, string name, AtOptions how);

    [LibraryImport(Name, EntryPoint = "access", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int Access(string path, int rights);

    [LibraryImport(Name, EntryPoint = "readlink", SetLastError = true, StringMarshalling = Utf8)]
    public static partial nint ReadLink(string path, Span<byte> target, nint size);

    [LibraryImport(Name, EntryPoint = "realpath", StringMarshalling = Utf8)]
    public static partial nint RealPath(string path, byte* resolved);

    [LibraryImport(Name, EntryPoint = "statvfs64", SetLastError = true, StringMarshalling = Utf8)]
    public static partial int FileSystemStatus(string path, out FileSystemStatus status);

    [LibraryImport(Name, EntryPoint = "getxattr", StringMarshalling = Utf8)]
    public static partial nint GetExtendedAttribute(string path, string name, Span<byte> value, nint size);

    // Open files

    [LibraryImport(Name, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(SafeFileHandle file, Span<byte> bytes, nint count);

    [LibraryImport(Name, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count);

    // A bare descriptor, because FreeType calls back with one.
    [LibraryImport(Name, EntryPoint = "pread64", SetLastError = true)]
    public static partial nint ReadAt(int descriptor, Span<byte> bytes, nint count, long offset);

    [LibraryImport(Name, EntryPoint = "pwrite64")]
    public static partial nint WriteAt(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count, long offset);

    [LibraryImport(Name, EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(SafeFileHandle file, nuint request, void* argument);

    [LibraryImport(Name, EntryPoint = "fcntl64", SetLastError = true)]
    public static partial int Fcntl(SafeFileHandle file, int command, nint argument);

    [LibraryImport(Name, EntryPoint = "flock", SetLastError = true)]
    public static partial int Flock(SafeFileHandle file, int operation);

    // Waiting

    [LibraryImport(Name, EntryPoint = "poll")]
    public static partial int Poll(Span<PollEntry> entries, nint count, int milliseconds);

    [LibraryImport(Name, EntryPoint = "eventfd", SetLastError = true)]
    public static partial int EventFd(uint count, int flags);

    [LibraryImport(Name, EntryPoint = "inotify_init1")]
    public static partial int InotifyInit(int flags);

    [LibraryImport(Name, EntryPoint = "inotify_add_watch", StringMarshalling = Utf8)]
    public static partial int InotifyAddWatch(SafeFileHandle inotify, string path, uint changes);

    // Sockets

    [LibraryImport(Name, EntryPoint = "socket", SetLastError = true)]
    public static partial int Socket(int family, int type, int protocol);

    [LibraryImport(Name, EntryPoint = "socketpair", SetLastError = true)]
    public static partial int SocketPair(int family, int type, int protocol, Span<int> ends);

    [LibraryImport(Name, EntryPoint = "bind", SetLastError = true)]
    public static partial int Bind(SafeFileHandle socket, ReadOnlySpan<byte> address, int length);

    [LibraryImport(Name, EntryPoint = "recv", SetLastError = true)]
    public static partial nint Receive(SafeFileHandle socket, Span<byte> bytes, nint count, int flags);

    // A bare descriptor, because oledctl calls it where it may open no file, so nothing may be left to load.
    [LibraryImport(Name, EntryPoint = "sendmsg")]
    public static partial nint SendMessage(int socket, void* message, int flags);

    [LibraryImport(Name, EntryPoint = "recvmsg")]
    public static partial nint ReceiveMessage(SafeFileHandle socket, void* message, int flags);

    [LibraryImport(Name, EntryPoint = "shutdown")]
    public static partial int Shutdown(SafeFileHandle socket, int how);

    // Terminals

    [LibraryImport(Name, EntryPoint = "isatty")]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool IsTerminal(SafeFileHandle file);

    [LibraryImport(Name, EntryPoint = "tcgetpgrp")]
    public static partial int ForegroundGroup(SafeFileHandle terminal);

    [LibraryImport(Name, EntryPoint = "tcgetattr")]
    public static partial int GetAttributes(SafeFileHandle terminal, Span<byte> termios);

    [LibraryImport(Name, EntryPoint = "tcsetattr")]
    public static partial int SetAttributes(SafeFileHandle terminal, int when, ReadOnlySpan<byte> termios);

    // Users and processes

    [LibraryImport(Name, EntryPoint = "geteuid")]
    public static partial uint UserId();

    [LibraryImport(Name, EntryPoint = "getgrnam", StringMarshalling = Utf8)]
    public static partial nint GroupByName(string name);

    [LibraryImport(Name, EntryPoint = "getpgrp")]
    public static partial int ProcessGroup();

    [LibraryImport(Name, EntryPoint = "getrlimit")]
    public static partial int GetLimit(int resource, Span<nuint> softAndHard);

    [LibraryImport(Name, EntryPoint = "clock_gettime")]
    public static partial int GetTime(int clock, Span<nint> secondsAndNanoseconds);

    [LibraryImport(Name, EntryPoint = "prctl")]
    public static partial int Prctl(ProcessOption option, nint value, nint third = 0, nint fourth = 0, nint fifth = 0);

    [LibraryImport(Name, EntryPoint = "syscall", SetLastError = true)]
    public static partial nint Syscall(nint number, nint first, nint second, void* third);

    [LibraryImport(Name, EntryPoint = "posix_spawn", StringMarshalling = Utf8)]
    public static partial Errno Spawn(
        out int process, string path, nint actions, nint attributes, nint[] arguments, nint[] environment);

    [LibraryImport(Name, EntryPoint = "execvpe", SetLastError = true)]
    public static partial int Execute(nint program, nint[] arguments, nint[] environment);

    [LibraryImport(Name, EntryPoint = "waitpid")]
    public static partial int Wait(int process, out int status, int options);

    [LibraryImport(Name, EntryPoint = "ptrace")]
    public static partial nint Trace(TraceRequest request, int thread, nint address, void* data);

    // Signals

    [LibraryImport(Name, EntryPoint = "kill")]
    public static partial int Kill(int process, Signal signal);

    [LibraryImport(Name, EntryPoint = "signal")]
    public static partial nint SetHandler(Signal signal, nint handler);

    [LibraryImport(Name, EntryPoint = "sigprocmask")]
    public static partial int SetMask(int how, ReadOnlySpan<ulong> signals, Span<ulong> before);

    [LibraryImport(Name, EntryPoint = "signalfd", SetLastError = true)]
    public static partial int SignalFd(int descriptor, ReadOnlySpan<ulong> signals, int flags);

    // Character sets

    [LibraryImport(Name, EntryPoint = "iconv_open", StringMarshalling = Utf8)]
    public static partial nint IconvOpen(string to, string from);

    [LibraryImport(Name, EntryPoint = "iconv")]
    public static partial nint Iconv(nint converter, byte** input, nuint* length, int** output, nuint* room);

    [LibraryImport(Name, EntryPoint = "iconv_close")]
    public static partial int IconvClose(nint converter);
}
