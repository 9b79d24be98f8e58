using System.Globalization;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using Oledd.Daemon.Displays;

namespace Oledd.Daemon.Hosting;

/// <summary>Tells systemd that the daemon is ready, how its panels are, and that their threads still move.</summary>
internal sealed class SystemdReporter : IDisposable
{
    private readonly SystemdNotifier _notifier = new();
    private readonly Lock _gate = new();
    private readonly DisplaySet _displays;
    private readonly ITimer? _watchdog;

    public SystemdReporter(DisplaySet displays, TimeProvider time)
    {
        _displays = displays;
        if (!_notifier.IsEnabled)
        {
            return;
        }

        displays.Events.Subscribe(this, [EventNames.PowerChanged], panel: null, _ => Task.Run(ReportStatus));
        displays.Reconfigured += ReportStatus;
        ReportStatus();
        Notify("READY=1");

        string? microseconds = Environment.GetEnvironmentVariable("WATCHDOG_USEC");
        if (long.TryParse(microseconds, CultureInfo.InvariantCulture, out long limit))
        {
            TimeSpan period = TimeSpan.FromMicroseconds(limit / 2);
            _watchdog = time.CreateTimer(_ => FeedWatchdog(time.Now() - period), null, TimeSpan.Zero, period);
        }
    }

    public void Dispose()
    {
        _watchdog?.Dispose();
        _displays.Events.Unsubscribe(this);
        _displays.Reconfigured -= ReportStatus;
        Notify("STOPPING=1");
    }

    /// <summary>
    /// A thread that sleeps is healthy, whatever its panel's state. One that stays inside a step is not.
    /// </summary>
    private void FeedWatchdog(TimeSpan longAgo)
    {
        if (_displays.All.All(display => display.Runner.Thread.BusySince > longAgo))
        {
            Notify("WATCHDOG=1");
        }
    }

    private void ReportStatus()
    {
        // Held so that an older status can't overtake a newer one.
        lock (_gate)
        {
            string status = _displays.All.IsEmpty
                ? "The configuration is wrong; see oledd --check"
                : string.Join("; ", _displays.All.Select(Describe));
            Notify($"STATUS={status}");
        }
    }

    private static string Describe(Display display)
    {
        var (state, fault, _) = display.Runner.Loop.Watch.Latest;
        string line = $"{display.Name} ({display.Runner.Settings.Hardware.Model.Name}): {state.Spelling()}";
        return fault is null ? line : $"{line}, {SafeText.Escape(fault)}";
    }

    private void Notify(string state)
    {
        try
        {
            _notifier.Notify(new ServiceState(state));
        }
        catch (SocketException)
        {
            // An inherited NOTIFY_SOCKET may lead nowhere, and that is no reason to stop the display.
        }
    }
}
