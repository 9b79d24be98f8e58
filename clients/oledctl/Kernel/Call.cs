using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Control.Kernel;

/// <summary>A trapped system call, and the memory and descriptors of the thread that waits in it.</summary>
internal sealed class Call(Listener listener, long id, int thread, Abi abi, CallKind kind, long[] arguments)
    : IDisposable
{
    // An invalid handle makes each read and write fail.
    private SafeFileHandle _memory = new(-1, ownsHandle: false);

    /// <summary>The kernel's own convention: a result, or the last error's number negated.</summary>
    public static long OrError(long result) => result < 0 ? -(int)Posix.LastError : result;

    /// <summary>What a thread's descriptor is open on, as /proc says it; null if it is closed.</summary>
    public static string? Target(int thread, int descriptor) => Posix.LinkTarget($"/proc/{thread}/fd/{descriptor}");

    public long Id => id;

    public int Thread => thread;

    public Abi Abi => abi;

    public CallKind Kind => kind;

    /// <summary>Null until oledctl has carried the call out, and if it leaves that to the kernel.</summary>
    public long? Result { get; set; }

    public long this[int index] => abi.PointerSize == 4 ? (uint)arguments[index] : arguments[index];

    /// <summary>The same argument as a C int, whose upper half is undefined.</summary>
    public int Int(int index) => (int)arguments[index];

    public bool Repeats(Call other) => (kind, this[0], this[1], this[2]) == (other.Kind, other[0], other[1], other[2]);

    /// <summary>Opens the caller's memory. False if it no longer waits, when its number may be another's.</summary>
    public bool Attach()
    {
        _memory = Posix.Open($"/proc/{thread}/mem", OpenMode.ReadWrite) ?? _memory;
        return listener.IsWaiting(id);
    }

    public string? Target(int descriptor) => Target(thread, descriptor);

    /// <summary>Null if it can't be read, which the kernel is then left to report.</summary>
    public string? ReadPath(long address)
    {
        // A read that reaches the end of the mapping comes back short.
        Span<byte> bytes = stackalloc byte[Posix.LongestPath];
        int count = _memory.ReadAt(bytes, address);
        int end = bytes[..Math.Max(count, 0)].IndexOf((byte)0);
        return end > 0 ? Encoding.UTF8.GetString(bytes[..end]) : null;
    }

    public byte[] Read(long address, int count)
    {
        var bytes = new byte[count];
        return _memory.ReadAt(bytes, address) == count ? bytes : throw new CallException(Errno.Fault);
    }

    public void Write(long address, ReadOnlySpan<byte> bytes)
    {
        if (Libc.WriteAt(_memory, bytes, bytes.Length, address) != bytes.Length)
        {
            throw new CallException(Errno.Fault);
        }
    }

    public long PointerIn(ReadOnlySpan<byte> bytes) =>
        abi.PointerSize == 4 ? BitConverter.ToUInt32(bytes) : BitConverter.ToInt64(bytes);

    public long Give(SafeFileHandle file, int? number, bool closeOnExec) =>
        listener.Give(id, file, number, closeOnExec);

    public void Dispose() => _memory.Dispose();
}

/// <summary>The trapped call is to fail with this error number.</summary>
internal sealed class CallException(Errno error) : Exception
{
    public Errno Error => error;
}
