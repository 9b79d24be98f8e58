using Microsoft.Win32.SafeHandles;
using static Oledd.Base.Native.Signal;

namespace Oledd.Control.Kernel;

/// <summary>The signals that oledctl takes on the program's behalf. They are blocked, and read from a file.</summary>
internal static class Signals
{
    private const int BlockThese = 0;
    private const int UnblockThese = 1;

    private static ulong[] Taken =>
        SetOf(HangUp, Interrupt, Quit, User1, User2, Signal.Alarm, Terminate, Child, Continue, Suspend, WindowChange);

    /// <summary>Blocks them in this thread, and returns whether they were blocked already.</summary>
    public static bool Block()
    {
        ulong[] before = SetOf();
        _ = Libc.SetMask(BlockThese, Taken, before);
        return (before[0] & Taken[0]) == Taken[0];
    }

    public static void Unblock() => _ = Libc.SetMask(UnblockThese, Taken, SetOf());

    /// <summary>Waits for work during which a signal has its usual effect, as no program is running.</summary>
    public static void AllowWhile(Task work)
    {
        // Only for an instant, because a thread that started meanwhile would inherit the mask.
        while (Task.WaitAny([work], TimeSpan.FromMilliseconds(100)) < 0)
        {
            Unblock();
            Block();
        }

        work.GetAwaiter().GetResult();
    }

    public static T AllowWhile<T>(Task<T> work)
    {
        AllowWhile((Task)work);
        return work.Result;
    }

    public static void RestoreDefault(Signal signal) => Libc.SetHandler(signal, 0);

    public static SafeFileHandle Open() =>
        Posix.Own(Libc.SignalFd(-1, Taken, OpenMode.NonBlocking | OpenMode.CloseOnExec))
        ?? throw Posix.Failure("cannot watch for signals");

    /// <summary>The next signal, and the process that sent it, which is null for the kernel and the terminal.</summary>
    public static (Signal Signal, int? Sender)? Read(SafeFileHandle file)
    {
        // struct signalfd_siginfo
        Span<byte> info = stackalloc byte[128];
        if (Libc.Read(file, info, info.Length) <= 0)
        {
            return null;
        }

        bool isFromKernel = BitConverter.ToInt32(info[8..]) > 0;
        return ((Signal)BitConverter.ToInt32(info), isFromKernel ? null : BitConverter.ToInt32(info[12..]));
    }

    /// <summary>Ends this process by a signal, without a core dump of its own.</summary>
    public static void DieOf(Signal signal)
    {
        _ = Libc.Prctl(ProcessOption.Dumpable, 0);
        RestoreDefault(signal);
        _ = Libc.SetMask(UnblockThese, SetOf(signal), SetOf());
        _ = Libc.Kill(Environment.ProcessId, signal);
    }

    private static ulong[] SetOf(params Signal[] signals)
    {
        var set = new ulong[16];
        Array.ForEach(signals, signal => set[0] |= 1UL << ((int)signal - 1));
        return set;
    }
}
