using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Devices;

/// <summary>An open device, and the few system calls that System.Device.Gpio does not offer on one.</summary>
public sealed unsafe class DeviceFile(string path, SafeFileHandle handle) : IDisposable
{
    private const int SetOpenFileLock = 37;
    private const short ReadLock = 0;
    private const short WriteLock = 1;
    private const short NoLock = 2;

    internal string Path => path;

    internal SafeFileHandle Handle => handle;

    public static DeviceFile Open(string path) =>
        new(path, Posix.Open(path, OpenMode.ReadWrite) ?? throw Diagnosis.OfOpening(path, Posix.LastError));

    /// <summary>Reads one record from a device that is ready.</summary>
    internal bool TryRead<T>(out T record)
        where T : unmanaged
    {
        record = default;
        return Libc.Read(handle, MemoryMarshal.AsBytes(new Span<T>(ref record)), sizeof(T)) == sizeof(T);
    }

    internal Errno Control<T>(uint request, ref T argument)
        where T : unmanaged
    {
        fixed (T* pointer = &argument)
        {
            return Control(request, (nint)pointer);
        }
    }

    internal Errno Control(uint request, nint argument)
    {
        Errno error;
        do
        {
            error = Libc.Ioctl(handle, request, (void*)argument) < 0 ? Posix.LastError : Errno.None;
        }
        while (error == Errno.Interrupted);
        return error;
    }

    /// <summary>Locks one byte until this file closes. False means that another open file holds it.</summary>
    public bool TryLock(int offset, bool shared = false) =>
        SetLock(offset, shared ? ReadLock : WriteLock) is not (Errno.TryAgain or Errno.AccessDenied);

    internal void Unlock(int offset) => SetLock(offset, NoLock);

    public void Dispose() => handle.Dispose();

    private Errno SetLock(int offset, short type)
    {
        var range = new LockedRange { Type = type, Start = offset, Length = 1 };
        return Libc.Fcntl(handle, SetOpenFileLock, (nint)(&range)) < 0 ? Posix.LastError : Errno.None;
    }

    /// <summary><c>struct flock64</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 32)]
    private struct LockedRange
    {
        [FieldOffset(0)] public short Type;
        [FieldOffset(8)] public long Start;
        [FieldOffset(16)] public long Length;
    }
}
