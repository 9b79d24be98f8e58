using Oledd.Control.Kernel;
using Oledd.Control.Run.Bus;

namespace Oledd.Control.Run;

/// <summary>
/// Makes a signal wait for the end of a transfer, as a real adapter does. Seccomp alone lets a signal take a call back,
/// which then fails with EINTR or is made again. So the threads that use a bus are traced; see ptrace(2). One that is
/// interrupted in a transfer has its signals blocked, which restarts the call, and unblocked when that returns.
/// </summary>
internal sealed unsafe class SignalGuard(OpenBuses buses)
{
    private const int MarkCallStops = 1;
    private const Signal CallStop = Signal.Trap | (Signal)0x80;

    private readonly Abi[] _abis = Abi.OfThisMachine();
    private readonly Dictionary<int, Caller> _callers = [];
    private long _lastId;
    private long _idAfterGap;

    private enum Hold
    {
        None,
        BeforeCall,
        InCall,
    }

    /// <summary>A thread that can't be traced, as under a debugger, goes on unguarded.</summary>
    public void Watch(int thread)
    {
        if (_callers.TryAdd(thread, new Caller()))
        {
            _ = Libc.Trace(TraceRequest.Seize, thread, 0, (void*)MarkCallStops);
        }
    }

    /// <summary>Must see every call. The restart of one that was carried out is given its result.</summary>
    public void Receive(Call call)
    {
        // The kernel numbers the calls in order, so one that was taken back before it got here leaves a gap.
        _idAfterGap = call.Id == _lastId + 1 ? _idAfterGap : call.Id;
        _lastId = call.Id;
        if (_callers.TryGetValue(call.Thread, out Caller? caller))
        {
            // Without a gap, the call that was interrupted is the last one. Most kernels can drop an answer that way.
            if (caller is { IsRestarting: true, Last: { } last } && _idAfterGap - last.Id <= 0 && call.Repeats(last))
            {
                call.Result = last.Result;
            }

            (caller.Last, caller.IsRestarting) = (call, false);
        }
    }

    /// <summary>Takes what waitpid said of a thread. True if that was a stop for tracing, now ended.</summary>
    public bool Resume(int thread, int status)
    {
        if ((status & 0xFF) != 0x7F)
        {
            if (status != Job.Continued)
            {
                _callers.Remove(thread);
            }

            return false;
        }

        // Only a traced thread has a mask to give. It may be new here, since exec can change a thread's number.
        ulong mask;
        if (Libc.Trace(TraceRequest.GetMask, thread, sizeof(ulong), &mask) < 0)
        {
            return false;
        }

        _callers.TryAdd(thread, new Caller());
        return Resume(thread, _callers[thread], (Signal)(byte)(status >> 8), isEvent: status >> 16 != 0, mask);
    }

    private static void SetMask(int thread, ulong mask) =>
        _ = Libc.Trace(TraceRequest.SetMask, thread, sizeof(ulong), &mask);

    private bool Resume(int thread, Caller caller, Signal signal, bool isEvent, ulong mask)
    {
        bool stopsJob = signal is >= Signal.Stop and <= Signal.BackgroundOutput;
        if (signal == CallStop && caller.Hold == Hold.BeforeCall)
        {
            caller.Hold = Hold.InCall;
        }
        else if (signal == CallStop)
        {
            SetMask(thread, caller.Mask);
            (caller.Hold, caller.IsRestarting) = (Hold.None, false);
        }
        else
        {
            caller.IsRestarting = Registers.InterruptedCall(thread, _abis) is var (kind, descriptor)
                && kind.IsTransfer() && buses.IsBus(thread, descriptor);

            // A signal that is blocked by now goes back into the queue. Ctrl-Z must not, as it could overtake 'fg'.
            if (caller is { IsRestarting: true, Hold: Hold.None } && !isEvent && !stopsJob)
            {
                (caller.Hold, caller.Mask) = (Hold.BeforeCall, mask);
                SetMask(thread, ulong.MaxValue);
            }
        }

        TraceRequest next = isEvent && stopsJob ? TraceRequest.StayStopped
            : caller.Hold == Hold.None ? TraceRequest.Continue
            : TraceRequest.ContinueToCall;
        _ = Libc.Trace(next, thread, 0, (void*)(isEvent || signal == CallStop ? 0 : (int)signal));
        return next != TraceRequest.StayStopped;
    }

    private sealed class Caller
    {
        public Call? Last { get; set; }

        public bool IsRestarting { get; set; }

        public Hold Hold { get; set; }

        /// <summary>The signals that the thread itself had blocked.</summary>
        public ulong Mask { get; set; }
    }
}
