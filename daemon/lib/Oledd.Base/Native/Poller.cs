using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Base.Native;

/// <summary>Lets one thread sleep in the kernel until a file is ready. Any thread may end that by disposing.</summary>
public sealed class Poller : IDisposable
{
    private readonly SafeFileHandle _stop =
        Posix.Own(Libc.EventFd(0, OpenMode.CloseOnExec)) ?? throw new IOException(Posix.LastError.Message());

    private bool _isDisposed;

    /// <summary>False means that it is disposed, and must not wait again. A signal may end a wait early.</summary>
    public bool Wait(Span<PollEntry> entries, int milliseconds)
    {
        Span<PollEntry> all = stackalloc PollEntry[entries.Length + 1];
        entries.CopyTo(all);
        all[^1] = new PollEntry(_stop);
        _ = Libc.Poll(all, all.Length, milliseconds);
        all[..^1].CopyTo(entries);
        if (all[^1].IsReady)
        {
            _stop.Dispose();
        }

        return !all[^1].IsReady;
    }

    /// <summary>The waiting thread closes the descriptor, once it has seen this.</summary>
    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            _ = Libc.Write(_stop, BitConverter.GetBytes(1L), sizeof(long));
        }
    }
}

/// <summary><c>struct pollfd</c>, waiting for input. An entry with no file is skipped.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly struct PollEntry(SafeFileHandle? file)
{
    private const short Input = 0x01, HangUp = 0x10;

    private readonly int _descriptor = file?.Number() ?? -1;
    private readonly short _wanted = Input;
    private readonly short _happened = 0;

    /// <summary>Whether a read would return at once, if only with an error.</summary>
    public bool IsReady => _happened != 0;

    public bool HasInput => (_happened & Input) != 0;

    public bool HasEnded => (_happened & HangUp) != 0;
}
