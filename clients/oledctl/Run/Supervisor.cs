using Microsoft.Win32.SafeHandles;
using Oledd.Control.Kernel;
using Oledd.Control.Run.Bus;
using Oledd.Graphics;
using Oledd.Panels.Emulation;

namespace Oledd.Control.Run;

/// <summary>The loop that answers the program's calls, passes signals on, and hands over each picture.</summary>
internal sealed class Supervisor(
    Listener listener, Job job, SignalGuard guard, Nodes nodes, OpenBuses buses, ForgivingPanel panel,
    TimeProvider time)
{
    // Many programs have no pace but the bus's, so they may get only this far ahead of a real one.
    private static readonly TimeSpan Lead = TimeSpan.FromMilliseconds(2);

    // Calls wait for the bus before they are carried out, so one that a signal takes back meanwhile has had no effect.
    private readonly Queue<Call> _waitingForBus = new();

    private TimeSpan NextTransfer => _waitingForBus.Count > 0 ? panel.BusyUntil - Lead : Moment.Never;

    /// <summary>Returns when the program and all that it started have ended.</summary>
    public void Run(Action<Bitmap?> show)
    {
        using SafeFileHandle signals = Signals.Open();
        while (true)
        {
            PollEntry[] polled = [new(listener.Handle), new(signals), .. buses.Sockets];
            _ = Libc.Poll(polled, polled.Length, time.MillisecondsUntil(Moment.Earliest(NextTransfer, panel.Due)));
            buses.Attend(polled.AsSpan(2));
            if (polled[0].HasEnded)
            {
                show(panel.TakePicture());
                return;
            }

            if (polled[0].HasInput && listener.Receive() is { } call)
            {
                Take(call);
            }

            if (NextTransfer <= time.Now())
            {
                Answer(_waitingForBus.Dequeue());
            }

            if (polled[1].HasInput && Signals.Read(signals) is var (signal, sender))
            {
                job.Take(signal, sender);
            }

            if (panel.Due <= time.Now())
            {
                show(panel.TakePicture());
            }
        }
    }

    private void Take(Call call)
    {
        bool isTransfer = call.Kind.IsTransfer() && buses.IsBus(call.Thread, call.Int(0));
        if (isTransfer)
        {
            guard.Watch(call.Thread);
        }

        guard.Receive(call);
        if (isTransfer)
        {
            _waitingForBus.Enqueue(call);
        }
        else
        {
            Answer(call);
        }
    }

    private void Answer(Call call)
    {
        using (call)
        {
            if (call.Attach())
            {
                call.Result ??= CarryOut(call);
                if (call is { Kind: CallKind.Open or CallKind.OpenAt or CallKind.OpenAt2, Result: >= 0 })
                {
                    guard.Watch(call.Thread);
                }

                listener.Answer(call.Id, call.Result);
            }
        }
    }

    /// <summary>Null leaves the call to the kernel.</summary>
    private long? CarryOut(Call call)
    {
        try
        {
            return call.Kind switch
            {
                >= CallKind.Read => buses.Find(call)?.ReadOrWrite(call),
                CallKind.Ioctl => buses.Find(call)?.Ioctl(call),
                CallKind.Dup or CallKind.Fcntl => buses.Duplicate(call),
                CallKind.ListFolder => nodes.List(call),
                _ => nodes.LookUp(call),
            };
        }
        catch (CallException failure)
        {
            return -(int)failure.Error;
        }
    }
}
