using System.Runtime.InteropServices;
using Oledd.Control.Kernel;

namespace Oledd.Control.Terminal;

/// <summary>
/// What <see cref="Console"/> cannot do here: it hides a closed pipe, and its first use sends the terminal escape
/// sequences. The numbers are those of Linux on x86 and ARM.
/// </summary>
internal static partial class Libc
{
    public const int StandardInput = 0;
    public const int StandardOutput = 1;
    public const int StandardError = 2;

    public static bool IsTerminal(int descriptor) => IsATty(descriptor) == 1;

    /// <summary>
    /// Whether the descriptor was open when the program started. Otherwise the runtime may have taken that number for
    /// a pipe of its own, which is marked to close on exec.
    /// </summary>
    public static bool IsInherited(int descriptor)
    {
        const int getFlags = 1;
        return Native.Fcntl(descriptor, getFlags, 0) == 0;
    }

    /// <summary>The size of the terminal on standard output, if there is one and it knows.</summary>
    public static (int Columns, int Rows)? WindowSize()
    {
        const nuint getWindowSize = 0x5413;
        Span<ushort> size = stackalloc ushort[4];
        return Ioctl(StandardOutput, getWindowSize, size) == 0 && size[0] > 0 && size[1] > 0
            ? (size[1], size[0])
            : null;
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "geteuid")]
    public static partial uint UserId();

    [LibraryImport("libc", EntryPoint = "getpgrp")]
    public static partial int ProcessGroup();

    [LibraryImport("libc", EntryPoint = "tcgetpgrp")]
    public static partial int ForegroundGroup(int descriptor);

    [LibraryImport("libc", EntryPoint = "tcgetattr")]
    public static partial int GetAttributes(int descriptor, Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "tcsetattr")]
    public static partial int SetAttributes(int descriptor, int when, ReadOnlySpan<byte> termios);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(int descriptor, nuint request, Span<ushort> argument);
}
