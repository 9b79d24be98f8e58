using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Control.Kernel;

/// <summary>The descriptor on which trapped calls arrive and are answered; see seccomp_unotify(2).</summary>
internal sealed unsafe class Listener
{
    private const uint ReceiveRequest = 0xC0502100;
    private const uint SendRequest = 0xC0182101;
    private const uint IsValidRequest = 0x40082102;
    private const uint AddDescriptorRequest = 0x40182103;
    private const uint SetFlagsRequest = 0x40082104;

    private readonly Abi[] _abis = Abi.OfThisMachine();

    private Listener(SafeFileHandle handle)
    {
        Handle = handle;

        // From Linux 6.6, caller and listener can take turns on one core, which is much faster.
        const int wakeInStep = 1;
        _ = Libc.Ioctl(handle, SetFlagsRequest, (void*)wakeInStep);
    }

    public SafeFileHandle Handle { get; }

    /// <summary>Filters this thread and all that it becomes or starts, and sends the listener over a socket.</summary>
    public static void Install(int socket, CallKind[] leftAlone)
    {
        if (Environment.OSVersion.Version < new Version(5, 9))
        {
            throw new IOException($"'run' needs Linux 5.9 or later, and this is {Environment.OSVersion.Version}");
        }

        Filter.Instruction[] filter = Filter.Build(leftAlone);
        fixed (Filter.Instruction* steps = filter)
        {
            nint* program = stackalloc nint[] { filter.Length, (nint)steps };
            Parcel parcel;
            Parcel.Prepare(&parcel);

            // Binding an import can open files, and nobody could answer that before the listener is sent.
            _ = Libc.SendMessage(-1, &parcel, 0);
            nint listener = SetFilter(program);
            if (listener < 0 && Posix.LastError == Errno.AccessDenied)
            {
                // Only root may filter a program that can still gain privileges.
                _ = Libc.Prctl(ProcessOption.NoNewPrivileges, 1);
                listener = SetFilter(program);
            }

            parcel.Descriptor = listener >= 0 ? (int)listener : throw new IOException(Explain(Posix.LastError));
            _ = Libc.SendMessage(socket, &parcel, 0);
        }
    }

    /// <summary>Takes what <see cref="Install"/> sent; null if that failed.</summary>
    public static Listener? Accept(SafeFileHandle socket)
    {
        const int closeOnExec = 0x40000000;
        Parcel parcel;
        Parcel.Prepare(&parcel);
        return Libc.ReceiveMessage(socket, &parcel, closeOnExec) > 0
            ? new Listener(new SafeFileHandle(parcel.Descriptor, ownsHandle: true))
            : null;
    }

    /// <summary>The next call; null if a signal has taken it back.</summary>
    public Call? Receive()
    {
        Notice notice = default;
        if (Libc.Ioctl(Handle, ReceiveRequest, &notice) < 0)
        {
            return null;
        }

        Abi abi = notice.Architecture == _abis[0].Id ? _abis[0] : _abis[1];
        long[] arguments = [.. new ReadOnlySpan<long>(notice.Arguments, 6)];
        return new Call(this, notice.Id, notice.Thread, abi, abi.Calls[notice.Number], arguments);
    }

    public bool IsWaiting(long id) => Libc.Ioctl(Handle, IsValidRequest, &id) == 0;

    /// <summary>Ends a call with a result or a negated error number. With neither, the kernel carries it out.</summary>
    public void Answer(long id, long? result)
    {
        const long carryOn = 1L << 32;
        long errorAndFlags = result is null ? carryOn : result < 0 ? (uint)result : 0;
        long* response = stackalloc long[] { id, Math.Max(result ?? 0, 0), errorAndFlags };

        // This fails only if a signal has taken the call back.
        _ = Libc.Ioctl(Handle, SendRequest, response);
    }

    /// <summary>Copies a descriptor into the caller, as this number or the lowest free, and returns which.</summary>
    public long Give(long id, SafeFileHandle file, int? number, bool closeOnExec)
    {
        int* request = stackalloc int[]
        {
            (int)id, (int)(id >> 32), number is null ? 0 : 1, file.Number(), number ?? 0,
            closeOnExec ? OpenMode.CloseOnExec : 0,
        };
        return Call.OrError(Libc.Ioctl(Handle, AddDescriptorRequest, request));
    }

    private static nint SetFilter(nint* program)
    {
        const int setFilter = 1;
        const int newListener = 8;

        // From Linux 5.19, this keeps a signal from taking back a call that is being carried out.
        const int waitKillable = 32;

        nint listener = Libc.Syscall(Abi.SeccompCall, setFilter, newListener | waitKillable, program);
        return listener < 0 && Posix.LastError == Errno.Invalid
            ? Libc.Syscall(Abi.SeccompCall, setFilter, newListener, program)
            : listener;
    }

    private static string Explain(Errno error) => error switch
    {
        Errno.Busy => "'run' can't work inside another 'oledctl run', or a container that traps system calls itself",
        _ => $"'run' needs seccomp filters, which this system refuses: {error.Message()}",
    };

    /// <summary>struct seccomp_notif.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private struct Notice
    {
        [FieldOffset(0)] public long Id;
        [FieldOffset(8)] public int Thread;
        [FieldOffset(16)] public int Number;
        [FieldOffset(20)] public uint Architecture;
        [FieldOffset(32)] public fixed long Arguments[6];
    }

    /// <summary>A struct msghdr with all that it points to: one byte, and one descriptor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 104)]
    private struct Parcel
    {
        [FieldOffset(16)] public void* Vectors;
        [FieldOffset(24)] public nint VectorCount;
        [FieldOffset(32)] public void* Control;
        [FieldOffset(40)] public nint ControlSize;
        [FieldOffset(56)] public void* Bytes;
        [FieldOffset(64)] public nint ByteCount;
        [FieldOffset(72)] public nint HeaderAndDescriptorSize;
        [FieldOffset(80)] public int Level;
        [FieldOffset(84)] public int Type;
        [FieldOffset(88)] public int Descriptor;
        [FieldOffset(96)] public byte Byte;

        public static void Prepare(Parcel* parcel) => *parcel = new Parcel
        {
            Vectors = &parcel->Bytes,
            VectorCount = 1,
            Control = &parcel->HeaderAndDescriptorSize,
            ControlSize = 24,
            Bytes = &parcel->Byte,
            ByteCount = 1,
            HeaderAndDescriptorSize = 20,
            Level = 1, // SOL_SOCKET
            Type = 1, // SCM_RIGHTS
        };
    }
}
