using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Oledd.Base.Native;

namespace Oledd.Values.Kernel.Netlink;

/// <summary>A conversation with the kernel, as netlink(7) describes it. Failures are IOExceptions.</summary>
internal sealed class NetlinkSocket : IDisposable
{
    public const int Routing = 0, Generic = 16;

    private const int Family = 16, RawSocket = 3;
    private const int HeaderSize = 16;
    private const ushort Error = 2, Done = 3;
    private const ushort RequestFlag = 0x1, AcknowledgeFlag = 0x4, DumpFlags = 0x300;

    private readonly SafeFileHandle _socket;

    // The kernel fills at most 32 KiB at a time.
    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(32 << 10);

    /// <param name="groups">The announcements to receive.</param>
    public NetlinkSocket(int protocol, uint groups = 0)
    {
        _socket = Posix.Own(Libc.Socket(Family, RawSocket | OpenMode.CloseOnExec, protocol))
            ?? throw Failure(Posix.LastError);

        // struct sockaddr_nl: the family and its padding, a port for the kernel to choose, and the groups.
        ReadOnlySpan<byte> address = MemoryMarshal.AsBytes<uint>([Family, 0, groups]);
        if (Libc.Bind(_socket, address, address.Length) < 0)
        {
            IOException failure = Failure(Posix.LastError);
            _socket.Dispose();
            throw failure;
        }
    }

    public delegate void Reader(ushort type, ReadOnlySpan<byte> body);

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
                return error <= 0 ? true : throw Failure((Errno)error);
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
        Check(Libc.Write(_socket, request, request.Length));
        for (bool done = false; !done;)
        {
            done = Split(Receive(), read);
        }
    }

    /// <summary>Reads announcements on a thread of its own. The result ends that, and closes this socket.</summary>
    public IDisposable Listen(Listener listener)
    {
        var poller = new Poller();
        new Thread(() => ReadAnnouncements(poller, listener)) { Name = "netlink", IsBackground = true }.Start();
        return poller;
    }

    public void Dispose()
    {
        _socket.Dispose();
        ArrayPool<byte>.Shared.Return(_buffer);
    }

    private void ReadAnnouncements(Poller poller, Listener listener)
    {
        using NetlinkSocket closing = this;
        Span<PollEntry> socket = [new(_socket)];
        while (poller.Wait(socket, Timeout.Infinite))
        {
            if (socket[0].IsReady)
            {
                listener.Take(Receive);
            }
        }
    }

    private ReadOnlySpan<byte> Receive()
    {
        nint length;
        do
        {
            length = Libc.Read(_socket, _buffer, _buffer.Length);
        }
        while (length < 0 && Posix.LastError == Errno.Interrupted);

        return _buffer.AsSpan(0, Check(length));
    }

    private static int Check(nint result) => result >= 0 ? (int)result : throw Failure(Posix.LastError);

    private static IOException Failure(Errno error) => new($"netlink: {error.Message()}");
}

/// <summary>Whom to tell of the kernel's announcements.</summary>
/// <param name="Lost">Called when the kernel has dropped some.</param>
/// <param name="Failed">Takes unexpected exceptions. If it is null, they are thrown.</param>
internal sealed record Listener(NetlinkSocket.Reader Read, Action Lost, Action<Exception>? Failed)
{
    /// <summary>Receives one datagram, and passes it on.</summary>
    public void Take(Func<ReadOnlySpan<byte>> receive)
    {
        try
        {
            NetlinkSocket.Split(receive(), Read);
        }
        catch (IOException)
        {
            Lost();
        }
        catch (Exception bug) when (Failed is not null)
        {
            Failed(bug);
        }
    }
}
