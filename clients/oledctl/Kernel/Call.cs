using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Control.Kernel;

/// <summary>A trapped system call, and the memory and descriptors of the thread that waits in it.</summary>
internal sealed class Call(Listener listener, long id, int thread, Abi abi, CallKind kind, long[] arguments)
    : IDisposable
{
    private SafeFileHandle? _memory;

    /// <summary>The kernel's own convention: a result, or the last error's number negated.</summary>
    public static long OrError(long result) => result < 0 ? -(int)Posix.LastError : result;

    public long Id => id;

    public int Thread => thread;

    public Abi Abi => abi;

    public CallKind Kind => kind;

    public long this[int index] => abi.PointerSize == 4 ? (uint)arguments[index] : arguments[index];

    /// <summary>The same argument as a C int, whose upper half is undefined.</summary>
    public int Int(int index) => (int)arguments[index];

    /// <summary>What one of its descriptors is open on, as /proc says it; null if it is closed.</summary>
    public string? Target(int descriptor) => Posix.LinkTarget($"/proc/{thread}/fd/{descriptor}");

    /// <summary>Null if it can't be read, which the kernel is then left to report.</summary>
    public string? ReadPath(long address)
    {
        // A read that reaches the end of the mapping comes back short.
        Span<byte> bytes = stackalloc byte[Posix.LongestPath];
        int count = Memory().ReadAt(bytes, address);
        int end = bytes[..Math.Max(count, 0)].IndexOf((byte)0);
        return end > 0 ? Encoding.UTF8.GetString(bytes[..end]) : null;
    }

    public byte[] Read(long address, int count)
    {
        var bytes = new byte[count];
        return Memory().ReadAt(bytes, address) == count ? bytes : throw new CallException(Errno.Fault);
    }

    public void Write(long address, ReadOnlySpan<byte> bytes)
    {
        if (Libc.WriteAt(Memory(), bytes, bytes.Length, address) != bytes.Length)
        {
            throw new CallException(Errno.Fault);
        }
    }

    public long PointerIn(ReadOnlySpan<byte> bytes) =>
        abi.PointerSize == 4 ? BitConverter.ToUInt32(bytes) : BitConverter.ToInt64(bytes);

    public long Give(SafeFileHandle file, int? number, bool closeOnExec) =>
        listener.Give(id, file, number, closeOnExec);

    public void Dispose() => _memory?.Dispose();

    private SafeFileHandle Memory()
    {
        if (_memory is null)
        {
            // Where it cannot be opened, an invalid handle makes each read and write fail.
            _memory = Posix.Open($"/proc/{thread}/mem", OpenMode.ReadWrite) ?? new(-1, ownsHandle: false);

            // Had the caller died, its number might be another process's.
            if (!listener.IsWaiting(id))
            {
                throw new CallException(Errno.Fault);
            }
        }

        return _memory;
    }
}

/// <summary>The trapped call is to fail with this error number.</summary>
internal sealed class CallException(Errno error) : Exception
{
    public Errno Error => error;
}
