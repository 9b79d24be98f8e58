using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Values.Networking;

/// <summary>A conversation with the kernel, as netlink(7) describes it. Failures are IOExceptions.</summary>
internal sealed partial class NetlinkSocket : IDisposable
{
    public const int Routing = 0, Generic = 16;

    private const int Family = 16, RawSocket = 3, CloseOnExec = 0x80000;
    private const int HeaderSize = 16;
    private const ushort Error = 2, Done = 3;
    private const ushort RequestFlag = 0x1, AcknowledgeFlag = 0x4, DumpFlags = 0x300;
    private const int Interrupted = 4;
    private const short Readable = 1;

    private readonly SafeFileHandle _socket;

    // The kernel fills at most 32 KiB at a time.
    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(32 << 10);

    /// <param name="groups">The announcements to receive.</param>
    public NetlinkSocket(int protocol, uint groups = 0)
    {
        _socket = new SafeFileHandle(Check(Socket(Family, RawSocket | CloseOnExec, protocol)), ownsHandle: true);
        if (Bind(Descriptor, new Address(Family, 0, 0, groups), Marshal.SizeOf<Address>()) < 0)
        {
            IOException failure = Failure(Marshal.GetLastPInvokeError());
            _socket.Dispose();
            throw failure;
        }
    }

    public delegate void Reader(ushort type, ReadOnlySpan<byte> body);

    private int Descriptor => (int)_socket.DangerousGetHandle();

    /// <summary>Passes on the messages of one datagram. Returns whether they end an answer.</summary>
    public static bool Split(ReadOnlySpan<byte> datagram, Reader read)
    {
        while (datagram.Length >= HeaderSize)
        {
            int length = MemoryMarshal.Read<int>(datagram);
            if (length < HeaderSize || length > datagram.Length)
            {
                throw new IOException("netlink: a message was cut short");
            }

            ushort type = MemoryMarshal.Read<ushort>(datagram[4..]);
            ReadOnlySpan<byte> body = datagram[HeaderSize..length];
            if (type is Error or Done)
            {
                int error = body.Length >= 4 ? -MemoryMarshal.Read<int>(body) : 0;
                return error <= 0 ? true : throw Failure(error);
            }

            read(type, body);
            datagram = datagram[Math.Min(Attributes.Align(length), datagram.Length)..];
        }

        return false;
    }

    /// <param name="dump">Whether it asks for a whole table, or for one entry.</param>
    public void Ask(ushort type, bool dump, ReadOnlySpan<byte> body, Reader read)
    {
        Span<byte> request = stackalloc byte[HeaderSize + body.Length];
        MemoryMarshal.Write(request, request.Length);
        MemoryMarshal.Write(request[4..], type);
        MemoryMarshal.Write(request[6..], (ushort)(RequestFlag | (dump ? DumpFlags : AcknowledgeFlag)));
        body.CopyTo(request[HeaderSize..]);
        Check(Send(Descriptor, request, request.Length, 0));
        for (bool done = false; !done;)
        {
            done = Split(Receive(), read);
        }
    }

    /// <summary>Reads announcements on a thread of its own. The result ends that, and closes this socket.</summary>
    /// <param name="lost">Called when the kernel has dropped some.</param>
    public IDisposable Listen(Reader read, Action lost)
    {
        var stop = new StopSignal(Check(EventFd(0, CloseOnExec)));
        new Thread(() =>
        {
            using (this)
            using (stop.Handle)
            {
                while (WaitForMessage(stop))
                {
                    try
                    {
                        Split(Receive(), read);
                    }
                    catch (IOException)
                    {
                        lost();
                    }
                }
            }
        })
        { Name = "netlink", IsBackground = true }.Start();
        return stop;
    }

    public void Dispose()
    {
        _socket.Dispose();
        ArrayPool<byte>.Shared.Return(_buffer);
    }

    private bool WaitForMessage(StopSignal stop)
    {
        Span<PollEntry> entries = [new(Descriptor, Readable, 0), new(stop.Descriptor, Readable, 0)];
        while (Poll(entries, 2, -1) < 0)
        {
            // Only a signal or a passing lack of memory ends the wait early.
        }

        return entries[1].Happened == 0;
    }

    private ArraySegment<byte> Receive()
    {
        nint length;
        do
        {
            length = Receive(Descriptor, _buffer, _buffer.Length, 0);
        }
        while (length < 0 && Marshal.GetLastPInvokeError() == Interrupted);

        return new ArraySegment<byte>(_buffer, 0, Check(length));
    }

    private static int Check(nint result) => result >= 0 ? (int)result : throw Failure(Marshal.GetLastPInvokeError());

    private static IOException Failure(int error) => new($"netlink: {Marshal.GetPInvokeErrorMessage(error)}");

    [LibraryImport("libc", EntryPoint = "socket", SetLastError = true)]
    private static partial int Socket(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "bind", SetLastError = true)]
    private static partial int Bind(int socket, in Address address, int length);

    [LibraryImport("libc", EntryPoint = "send", SetLastError = true)]
    private static partial nint Send(int socket, ReadOnlySpan<byte> bytes, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "recv", SetLastError = true)]
    private static partial nint Receive(int socket, Span<byte> bytes, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(Span<PollEntry> entries, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int EventFd(uint count, int flags);

    [LibraryImport("libc", EntryPoint = "eventfd_write")]
    private static partial int EventFdWrite(int descriptor, ulong count);

    private readonly record struct Address(ushort Family, ushort Padding, uint Port, uint Groups);

    private readonly record struct PollEntry(int Descriptor, short Wanted, short Happened);

    private sealed class StopSignal(int descriptor) : IDisposable
    {
        public int Descriptor => descriptor;

        /// <summary>The listening thread closes it once it has seen the signal.</summary>
        public SafeFileHandle Handle { get; } = new(descriptor, ownsHandle: true);

        public void Dispose() => _ = EventFdWrite(descriptor, 1);
    }
}
