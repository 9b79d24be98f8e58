using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Oledd.Base.Native;

namespace Oledd.Devices;

/// <summary>An open device, and the few system calls that System.Device.Gpio does not offer on one.</summary>
public sealed unsafe partial class DeviceFile(string path, int descriptor) : IDisposable
{
    private const int ReadWrite = 0x2;
    private const int NoControllingTerminal = 0x100;
    private const int CloseOnExec = 0x80000;
    private const int SetOpenFileLock = 37;
    private const short ReadLock = 0;
    private const short WriteLock = 1;
    private const short NoLock = 2;

    public string Path => path;

    public SafeFileHandle Handle { get; } = new(descriptor, ownsHandle: true);

    private static Errno LastError => (Errno)Marshal.GetLastPInvokeError();

    public static DeviceFile Open(string path)
    {
        int descriptor = OpenPath(path, ReadWrite | NoControllingTerminal | CloseOnExec);
        return descriptor >= 0 ? new DeviceFile(path, descriptor) : throw Diagnosis.OfOpening(path, LastError);
    }

    public Errno Control<T>(uint request, ref T argument)
        where T : unmanaged
    {
        fixed (T* pointer = &argument)
        {
            return Control(request, (nint)pointer);
        }
    }

    public Errno Control(uint request, nint argument)
    {
        Errno error;
        do
        {
            error = Ioctl(Handle, request, argument) < 0 ? LastError : Errno.None;
        }
        while (error == Errno.Interrupted);
        return error;
    }

    /// <summary>Locks one byte until this file closes. False means that another open file holds it.</summary>
    public bool TryLock(int offset, bool shared = false) =>
        SetLock(offset, shared ? ReadLock : WriteLock) is not (Errno.TryAgain or Errno.AccessDenied);

    public void Unlock(int offset) => SetLock(offset, NoLock);

    public void Dispose() => Handle.Dispose();

    private Errno SetLock(int offset, short type)
    {
        var range = new LockedRange { Type = type, Start = offset, Length = 1 };
        return Fcntl(Handle, SetOpenFileLock, &range) < 0 ? LastError : Errno.None;
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenPath(string path, int flags);

    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    private static partial int Ioctl(SafeFileHandle file, nuint request, nint argument);

    [LibraryImport("libc", EntryPoint = "fcntl64", SetLastError = true)]
    private static partial int Fcntl(SafeFileHandle file, int command, LockedRange* range);

    /// <summary><c>struct flock64</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 32)]
    private struct LockedRange
    {
        [FieldOffset(0)] public short Type;
        [FieldOffset(8)] public long Start;
        [FieldOffset(16)] public long Length;
    }
}
