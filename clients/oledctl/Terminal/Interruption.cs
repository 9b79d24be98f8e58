using System.Runtime.InteropServices;

namespace Oledd.Control.Terminal;

/// <summary>For commands whose normal end is Ctrl-C or a signal.</summary>
internal static class Interruption
{
    /// <summary>Runs the work, and cancels it on such a signal, so that it can tidy up.</summary>
    public static async Task RunAsync(Func<CancellationToken, Task> work)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        try
        {
            await work(stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The signal is the normal way to end.
        }

        void Stop(PosixSignalContext signal)
        {
            // A second signal ends a command that is stuck on its output.
            signal.Cancel = !stop.IsCancellationRequested;
            _ = stop.CancelAsync();
        }
    }
}
