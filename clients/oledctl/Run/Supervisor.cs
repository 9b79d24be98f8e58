using Oledd.Control.Run.Bus;
using Oledd.Control.Kernel;
using Oledd.Graphics;
using Oledd.Panels.Emulation;

namespace Oledd.Control.Run;

/// <summary>The loop that answers the program's calls, passes signals on, and hands over each picture.</summary>
internal sealed class Supervisor(
    Listener listener, Job job, Nodes nodes, OpenBuses buses, ForgivingPanel panel, TimeProvider time)
{
    // Many programs have no pace but the bus's, so they may get only this far ahead of a real one.
    private static readonly TimeSpan Lead = TimeSpan.FromMilliseconds(2);

    private readonly Queue<(TimeSpan Due, long Id, long? Result)> _delayed = new();

    /// <summary>Returns when the program and all that it started have ended.</summary>
    public void Run(Action<Bitmap?> show)
    {
        int signals = Signals.Open();
        while (true)
        {
            Polled[] polled = [new(listener.Descriptor), new(signals), .. buses.Sockets.Select(end => new Polled(end))];
            _ = Native.Poll(polled, polled.Length, MillisecondsToWait());
            buses.Attend(polled.AsSpan(2));
            if (polled[0].HasEnded)
            {
                show(panel.TakePicture());
                return;
            }

            if (polled[0].HasInput)
            {
                AnswerNext();
            }

            if (polled[1].HasInput && Signals.Read(signals) is var (signal, sender))
            {
                job.Take(signal, sender);
            }

            if (panel.Due <= time.Now())
            {
                show(panel.TakePicture());
            }

            while (_delayed.TryPeek(out var answer) && answer.Due <= time.Now())
            {
                listener.Answer(_delayed.Dequeue().Id, answer.Result);
            }
        }
    }

    private int MillisecondsToWait()
    {
        TimeSpan due = _delayed.TryPeek(out var answer) ? Moment.Earliest(answer.Due, panel.Due) : panel.Due;
        return due == TimeSpan.MaxValue ? -1 : (int)Math.Max(0, Math.Ceiling((due - time.Now()).TotalMilliseconds));
    }

    private void AnswerNext()
    {
        using Call? call = listener.Receive();
        if (call is null)
        {
            return;
        }

        TimeSpan busyBefore = panel.BusyUntil;
        long? result = CarryOut(call);
        if (panel.BusyUntil > busyBefore && panel.BusyUntil > time.Now() + Lead)
        {
            _delayed.Enqueue((panel.BusyUntil - Lead, call.Id, result));
        }
        else
        {
            listener.Answer(call.Id, result);
        }
    }

    /// <summary>Null leaves the call to the kernel.</summary>
    private long? CarryOut(Call call)
    {
        try
        {
            return call.Kind switch
            {
                CallKind.Read => buses.Find(call)?.Read(call),
                CallKind.Write => buses.Find(call)?.Write(call),
                CallKind.Ioctl => buses.Find(call)?.Ioctl(call),
                CallKind.Dup or CallKind.Fcntl => buses.Duplicate(call),
                CallKind.ListFolder => nodes.List(call),
                _ => nodes.LookUp(call),
            };
        }
        catch (CallException failure)
        {
            return -failure.Error;
        }
    }
}
