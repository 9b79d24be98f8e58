using Microsoft.Extensions.Logging;
using Oledd.Daemon.Scenes;
using Oledd.Panels;

namespace Oledd.Daemon.Frames;

/// <summary>
/// Passes on the driver's state to other threads, to subscribers and, once for each absence, to the log.
/// </summary>
internal sealed partial class PanelWatch(string name, PanelEvents events, ILogger log)
{
    private readonly Lock _gate = new();
    private (PanelState State, string? Fault, PanelCounters Counters) _latest = (PanelState.Starting, null, default);

    public (PanelState State, string? Fault, PanelCounters Counters) Latest
    {
        get
        {
            lock (_gate)
            {
                return _latest;
            }
        }
    }

    public void Observe(OutputStatus status)
    {
        PanelState before = _latest.State;
        (PanelState state, string? fault) = (status.State, status.Fault);
        lock (_gate)
        {
            _latest = (state, fault, status.Counters);
        }

        if (state == before)
        {
            return;
        }

        if (state == PanelState.Absent)
        {
            LogAbsent(log, name, fault);
        }
        else if (before == PanelState.Absent && state is not (PanelState.Stopping or PanelState.Off))
        {
            LogBack(log, name);
        }

        events.PowerChanged(state.Spelling(), fault);
    }

    [LoggerMessage(LogLevel.Warning, "Panel {Name} is absent, and will be retried: {Fault}")]
    private static partial void LogAbsent(ILogger log, string name, string? fault);

    [LoggerMessage(LogLevel.Information, "Panel {Name} is back")]
    private static partial void LogBack(ILogger log, string name);
}
