using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.DBus;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Sockets;
using Oledd.Panels;

namespace Oledd.Daemon.Hosting;

/// <summary>The daemon's life: panels up, both APIs served, and on the way out the same in reverse.</summary>
internal sealed partial class DaemonService(
    ConfigurationSource source, Func<PanelSettings, IOutput> open, TimeProvider time, ILogger log) : BackgroundService
{
    // A bus that accepts and then says nothing must not keep the service from starting.
    private static readonly TimeSpan LongestBusWait = TimeSpan.FromSeconds(5);

    // A request that waits on a stuck panel must not keep the other panels lit.
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan RereadWrongFileEvery = TimeSpan.FromSeconds(2);

    private readonly DisplaySet _displays = new(open, time, log);
    private readonly TaskCompletionSource _crashed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ListeningSocket? _socket;
    private Reloader? _reloader;
    private PosixSignalRegistration? _hangUp;

    /// <exception cref="ConfigurationException"/>
    /// <exception cref="IOException">The socket or a panel can't be had. No hardware has been touched.</exception>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        _hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            _ = _reloader?.ReloadAsync();
        });
        (DaemonSettings settings, ConfigurationException? mistakes) = source.LoadInSpiteOfMistakes();
        if (mistakes is not null && !ListeningSocket.IsPassed)
        {
            throw mistakes;
        }

        _socket = new ListeningSocket(settings.Socket, settings.Group);
        _reloader = new Reloader(source, settings, _displays, log);
        if (mistakes is null)
        {
            // A service that left because its panel is taken would be started again and again.
            await _reloader.StartAsync(insist: !ListeningSocket.IsPassed);
        }

        await base.StartAsync(CancellationToken.None);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken)
            .WaitAsync(LongestDrain, time, cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _displays.DisposeAsync().AsTask().WaitAsync(cancellationToken);
    }

    /// <summary>Ends the daemon in the orderly way, for an exception that nothing has caught.</summary>
    public void Crash(Exception bug)
    {
        _displays.Bugs.Report("the daemon", bug);
        _crashed.TrySetException(bug);
    }

    public override void Dispose()
    {
        _socket?.Dispose();
        _hangUp?.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken) =>
        await await Task.WhenAny(ServeAsync(stoppingToken), _crashed.Task);

    private async Task ServeAsync(CancellationToken stoppingToken)
    {
        bool clientWaits = _socket!.Socket.Poll(TimeSpan.Zero, SelectMode.SelectRead);
        var dispatcher = new Dispatcher(_displays, _reloader!, time, log);
        Task socket = new SocketServer(_socket.Socket, dispatcher, time, log).RunAsync(stoppingToken);
        var busService = new BusService(_reloader!.Started.DBus, _displays, dispatcher, time, log);
        Task bus = busService.RunAsync(stoppingToken);
        await busService.FirstAttempt.WaitAsync(LongestBusWait, time, stoppingToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        try
        {
            await _reloader.EnsureStartedAsync();
        }
        catch (ConfigurationException) when (clientWaits || busService.WasCalled)
        {
            // Leaving would make systemd start the daemon again for that client. It stays to tell clients the mistake.
        }

        LogListening(log, _reloader.Started.Socket);
        using var systemd = new SystemdReporter(_displays, time);
        Task mending = StartOnceMendedAsync(stoppingToken);

        // Reading pages and fonts leaves a mebibyte of garbage, which an idle daemon would never collect.
        HeapTrimmer.Trim();

        // If either API fails, the daemon ends, so that systemd starts a whole one.
        await await Task.WhenAny(socket, bus);
        await Task.WhenAll(socket, bus, mending);
    }

    /// <summary>To systemd the service is running, so "systemctl start" after the mending would do nothing.</summary>
    private async Task StartOnceMendedAsync(CancellationToken stoppingToken)
    {
        while (_displays.All.IsEmpty)
        {
            await Task.Delay(RereadWrongFileEvery, time, stoppingToken);
            try
            {
                await _reloader!.EnsureStartedAsync();
            }
            catch (ConfigurationException)
            {
                // Each new mistake has been logged.
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Listening on {Socket}")]
    private static partial void LogListening(ILogger log, string socket);
}
