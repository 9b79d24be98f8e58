using System.Globalization;
using Oledd.Control.Kernel;

namespace Oledd.Control.Run;

/// <summary>The program and the processes that it leaves behind, for which oledctl stands in towards a shell.</summary>
internal sealed class Job(int program, SignalGuard guard)
{
    /// <summary>The status that waitpid gives for a process that is no longer stopped.</summary>
    public const int Continued = 0xFFFF;

    private const int NoHang = 1;
    private const int AlsoStopped = 2;
    private const int AlsoContinued = 8;

    private readonly HashSet<int> _terminated = [];
    private int? _status;
    private bool _isEnding;
    private bool _isSuspending;
    private bool _isStopped;

    public void Take(Signal signal, int? sender)
    {
        _isEnding |= signal is Signal.Interrupt or Signal.Quit or Signal.Terminate;
        _isSuspending = signal == Signal.Suspend || (_isSuspending && signal != Signal.Continue);
        if (signal == Signal.Child)
        {
            Reap();
        }
        else if (signal == Signal.HangUp || (sender is not null && sender != program))
        {
            // The terminal signals the program itself, except that a hang-up may reach only the session's leader.
            foreach (int process in _status is null ? [program] : Orphans())
            {
                _ = Libc.Kill(process, signal);
                if (signal == Signal.Terminate)
                {
                    _terminated.Add(process);
                }
            }
        }

        if (_isEnding && _status is not null)
        {
            // Those left behind may be deaf to Ctrl-C, and can't go on without oledctl.
            foreach (int orphan in Orphans().Where(_terminated.Add))
            {
                _ = Libc.Kill(orphan, Signal.Terminate);
            }
        }
        else if (_isSuspending && (_isStopped || _status is not null))
        {
            // Not sooner, since the program's own handler may have calls to make.
            (_isSuspending, _isStopped) = (false, false);
            _ = Libc.Kill(Environment.ProcessId, Signal.Stop);
        }
    }

    /// <summary>Ends this process in the way that the program ended.</summary>
    public void Exit()
    {
        // The program's end is reported only after that of each of its traced threads.
        int status = _status ?? 0;
        while (_status is null && Libc.Wait(-1, out status, 0) is > 0 and int process)
        {
            _status = process == program ? status : null;
        }

        int signal = status & 0x7F;
        if (signal != 0)
        {
            Signals.DieOf((Signal)signal);
        }

        Environment.Exit(signal == 0 ? status >> 8 : 128 + signal);
    }

    private static IEnumerable<int> Orphans()
    {
        foreach (string folder in Directory.EnumerateDirectories("/proc"))
        {
            if (int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out int process)
                && ParentOf(process) == Environment.ProcessId)
            {
                yield return process;
            }
        }
    }

    private static int? ParentOf(int process)
    {
        try
        {
            // "PID (NAME) STATE PARENT ...", where the name may hold anything.
            string status = File.ReadAllText($"/proc/{process}/stat");
            return int.Parse(status[status.LastIndexOf(')')..].Split(' ')[2], CultureInfo.InvariantCulture);
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private void Reap()
    {
        while (Libc.Wait(-1, out int status, NoHang | AlsoStopped | AlsoContinued) is > 0 and int process)
        {
            if (!guard.Resume(process, status) && process == program)
            {
                _isStopped = (status & 0xFF) == 0x7F;
                _status = _isStopped || status == Continued ? null : status;
            }
        }
    }
}
