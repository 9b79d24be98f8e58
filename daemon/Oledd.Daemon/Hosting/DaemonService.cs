using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.DBus;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Sockets;

namespace Oledd.Daemon.Hosting;

/// <summary>The daemon's life: panels up, both APIs served, and on the way out the same in reverse.</summary>
internal sealed partial class DaemonService(
    ConfigurationSource source, LoadedConfiguration loaded, TimeProvider time, ILogger log) : BackgroundService
{
    // A bus that accepts and then says nothing must not keep the service from starting.
    private static readonly TimeSpan LongestBusWait = TimeSpan.FromSeconds(5);

    // A request that waits on a stuck panel must not keep the other panels lit.
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(3);

    private readonly DisplaySet _displays = new(time, log);
    private ListeningSocket? _socket;
    private Reloader? _reloader;
    private PosixSignalRegistration? _hangUp;

    /// <exception cref="IOException">The socket or a panel can't be had. No hardware has been touched.</exception>
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        _hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            _ = _reloader?.ReloadAsync();
        });
        _socket = new ListeningSocket(loaded.Settings.Socket, loaded.Settings.Group);
        _displays.Start(loaded);
        _reloader = new Reloader(source, loaded.Settings, _displays, log);
        foreach (string mistake in loaded.LayerMistakes)
        {
            LogLayerFile(log, mistake);
        }

        return base.StartAsync(CancellationToken.None);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await Task.WhenAll(base.StopAsync(cancellationToken), _reloader!.CloseAsync())
            .WaitAsync(LongestDrain, time, cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _displays.DisposeAsync().AsTask().WaitAsync(cancellationToken);
    }

    public override void Dispose()
    {
        _socket?.Dispose();
        _hangUp?.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var dispatcher = new Dispatcher(_displays, _reloader!, time, log);
        Task socket = new SocketServer(_socket!.Socket, dispatcher, time, log).RunAsync(stoppingToken);
        var busService = new BusService(loaded.Settings.DBus, _displays, dispatcher, time, log);
        Task bus = busService.RunAsync(stoppingToken);
        await busService.FirstAttempt.WaitAsync(LongestBusWait, time, stoppingToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        LogListening(log, loaded.Settings.Socket);
        using var systemd = new SystemdReporter(_displays, time);

        // If either API fails, the daemon ends, so that systemd starts a whole one.
        await await Task.WhenAny(socket, bus);
        await Task.WhenAll(socket, bus);
    }

    [LoggerMessage(LogLevel.Error, "A layer file is left out: {Mistake}")]
    private static partial void LogLayerFile(ILogger log, string mistake);

    [LoggerMessage(LogLevel.Information, "Listening on {Socket}")]
    private static partial void LogListening(ILogger log, string socket);
}
