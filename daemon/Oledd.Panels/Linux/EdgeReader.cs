using System.Runtime.InteropServices;
using static Oledd.Panels.Linux.GpioAbi;

namespace Oledd.Panels.Linux;

/// <summary>A thread that sleeps in the kernel until a line has an edge.</summary>
internal sealed unsafe partial class EdgeReader : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const short Readable = 1;

    private readonly int _line;
    private readonly int _stop;
    private readonly Action<LineEvent> _edge;
    private readonly Thread _thread;
    private bool _isDisposed;

    /// <param name="request">Must stay open until this is disposed.</param>
    public EdgeReader(DeviceFile request, Action<LineEvent> edge)
    {
        _line = (int)request.Handle.DangerousGetHandle();
        _edge = edge;
        _stop = EventFile(0, CloseOnExec);
        if (_stop < 0)
        {
            throw Diagnosis.OfLine(request.Path, consumer: "", (Errno)Marshal.GetLastPInvokeError());
        }

        _thread = new Thread(Run, maxStackSize: 256 * 1024) { IsBackground = true, Name = "button" };
        _thread.Start();
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, true))
        {
            return;
        }

        _ = WriteEventFile(_stop, 1);
        _thread.Join();
        _ = Close(_stop);
    }

    private void Run()
    {
        LineEvent edge;
        while (WaitForEdge() && Read(_line, &edge, sizeof(LineEvent)) == sizeof(LineEvent))
        {
            _edge(edge);
        }
    }

    private bool WaitForEdge()
    {
        Watch* watches = stackalloc[] { new Watch(_line, Readable, 0), new Watch(_stop, Readable, 0) };
        while (Poll(watches, 2, Timeout.Infinite) < 0)
        {
            if ((Errno)Marshal.GetLastPInvokeError() != Errno.Interrupted)
            {
                return false;
            }
        }

        return watches[1].Happened == 0;
    }

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int EventFile(uint initial, int flags);

    [LibraryImport("libc", EntryPoint = "eventfd_write")]
    private static partial int WriteEventFile(int descriptor, ulong value);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(Watch* watches, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "read")]
    private static partial nint Read(int descriptor, void* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);

    /// <summary><c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Watch(int Descriptor, short Wanted, short Happened);
}
