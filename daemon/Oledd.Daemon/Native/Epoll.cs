using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Daemon.Native;

/// <summary>Waits on many descriptors at once, and can be interrupted from another thread.</summary>
internal sealed partial class Epoll : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const int Add = 1, Modify = 3;
    private const uint Readable = 0x1, Writable = 0x4, OneShot = 1u << 30, EdgeTriggered = 1u << 31;
    private const int MostEvents = 64;

    // struct epoll_event is 32 bits of events and then 64 of data, which are aligned everywhere but on x86.
    private static readonly int DataOffset = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 4 : 8;
    private static readonly int EventSize = DataOffset + sizeof(long);

    private readonly SafeFileHandle _epoll = new(Checked(Create(CloseOnExec)), ownsHandle: true);
    private readonly SafeFileHandle _interruption = new(Checked(CreateEventFd(0, CloseOnExec)), ownsHandle: true);
    private readonly byte[] _events = new byte[MostEvents * EventSize];

    // Every write is an edge, so the counter never needs to be read.
    public Epoll() => Control(Add, (int)_interruption.DangerousGetHandle(), Readable | EdgeTriggered);

    /// <summary>Asks for one report. Closing the descriptor ends the watch.</summary>
    public void Watch(int descriptor, bool isNew, bool reading, bool writing) =>
        Control(isNew ? Add : Modify, descriptor, OneShot | (reading ? Readable : 0) | (writing ? Writable : 0));

    /// <summary>Adds the descriptors that are ready to the list. It may also add others, or none.</summary>
    public void Wait(List<int> ready, bool block)
    {
        int count = WaitForEvents(_epoll, _events, MostEvents, timeout: block ? -1 : 0);
        for (int index = 0; index < count; index++)
        {
            ready.Add(MemoryMarshal.Read<int>(_events.AsSpan(index * EventSize + DataOffset)));
        }
    }

    public void Interrupt()
    {
        try
        {
            Checked(WriteEventFd(_interruption, 1));
        }
        catch (ObjectDisposedException)
        {
            // The wait ended by itself meanwhile, and was the last.
        }
    }

    public void Dispose()
    {
        _interruption.Dispose();
        _epoll.Dispose();
    }

    private static int Checked(int result) =>
        result >= 0 ? result : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    private void Control(int operation, int descriptor, uint events)
    {
        Span<byte> entry = stackalloc byte[EventSize];
        MemoryMarshal.Write(entry, events);
        MemoryMarshal.Write(entry[DataOffset..], descriptor);
        Checked(ControlWatch(_epoll, operation, descriptor, entry));
    }

    [LibraryImport("libc", EntryPoint = "epoll_create1", SetLastError = true)]
    private static partial int Create(int flags);

    [LibraryImport("libc", EntryPoint = "epoll_ctl", SetLastError = true)]
    private static partial int ControlWatch(SafeFileHandle epoll, int operation, int descriptor, Span<byte> entry);

    [LibraryImport("libc", EntryPoint = "epoll_wait")]
    private static partial int WaitForEvents(SafeFileHandle epoll, Span<byte> events, int count, int timeout);

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int CreateEventFd(uint start, int flags);

    [LibraryImport("libc", EntryPoint = "eventfd_write", SetLastError = true)]
    private static partial int WriteEventFd(SafeFileHandle eventFd, ulong amount);
}
