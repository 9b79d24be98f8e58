using System.Globalization;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Oledd.Base.Native;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>Keeps oledd on the bus whenever there is one.</summary>
internal sealed partial class BusService(
    string setting, DisplaySet displays, Dispatcher dispatcher, TimeProvider time, ILogger log)
{
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource _tried = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private DisplayObjects? _objects;

    /// <summary>Completes once the name is owned, or the first attempt has failed.</summary>
    public Task FirstAttempt => _tried.Task;

    /// <summary>The bus delivers the calls that started the daemon before it grants the name.</summary>
    public bool WasCalled => _objects?.WasCalled == true;

    public async Task RunAsync(CancellationToken stop)
    {
        BusAddress? address = setting == "none" ? null : BusAddress.From(setting);
        if (address is null)
        {
            if (setting != "none")
            {
                LogNoAddress(log, setting);
            }

            _tried.SetResult();
            return;
        }

        try
        {
            await StayOnAsync(address, stop);
        }
        catch (OperationCanceledException)
        {
            _tried.TrySetResult();
        }
    }

    private async Task StayOnAsync(BusAddress address, CancellationToken stop)
    {
        bool reportedAway = false;
        int failures = 0;
        while (true)
        {
            string cause = await ServeAsync(address, NoteJoined, stop);
            if (!reportedAway)
            {
                LogAway(log, address.Text, cause);
            }

            reportedAway = true;
            _tried.TrySetResult();
            await WaitForBusAsync(address, failures++, stop);
        }

        void NoteJoined()
        {
            if (reportedAway)
            {
                LogJoined(log, address.Text);
            }

            (reportedAway, failures) = (false, 0);
            _tried.TrySetResult();
        }
    }

    /// <summary>Waits for a missing socket to be made, so that a board with no bus is not woken to look.</summary>
    /// <param name="failures">Attempts in a row that have failed.</param>
    private async Task WaitForBusAsync(BusAddress address, int failures, CancellationToken stop)
    {
        // A socket that is there but doesn't work, or can't be watched for, leaves only retrying.
        SocketWatch? watch = address.IsAbstract ? null : new SocketWatch(address.SocketPath);
        if (watch is null || Path.Exists(address.SocketPath) || !await watch.TryWaitForChangeAsync(stop))
        {
            double backOff = 50 * Math.Pow(2, failures);
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(backOff, LongestRetry.TotalMilliseconds)), time, stop);
        }
    }

    /// <summary>Serves until the connection ends, and says why it did.</summary>
    private async Task<string> ServeAsync(BusAddress address, Action joined, CancellationToken stop)
    {
        if (!address.IsAbstract && !Path.Exists(address.SocketPath))
        {
            return "no bus is running";
        }

        try
        {
            await using var stream = new BusStream(await address.ConnectAsync(stop));
            using var connection = new DBusConnection(new StreamOptions(stream));
            await connection.ConnectAsync().AsTask().WaitAsync(stop);

            using var signals = new Signals(connection, stream, displays);
            using var peers = new Peers(connection, stream, dispatcher, signals, log);
            await peers.WatchDeparturesAsync().WaitAsync(stop);
            connection.AddMethodHandler(_objects = new DisplayObjects(displays, dispatcher, peers, signals));
            if (!await connection.TryRequestNameAsync(BusNames.Service, RequestNameOptions.None).WaitAsync(stop))
            {
                return $"another program owns {BusNames.Service}";
            }

            displays.Values.Live.CountFailedUnits = () => FailedUnits.Count(connection);
            joined();
            await new SleepInhibitor(address, displays).RunAsync(connection, stop);
            return "the bus went away";
        }
        catch (Exception failure)
            when (failure is SocketException or IOException or DBusExceptionBase or ArgumentException)
        {
            return failure.Message;
        }
        finally
        {
            displays.Values.Live.CountFailedUnits = null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Running without D-Bus: '{Setting}' leads to no Unix socket")]
    private static partial void LogNoAddress(ILogger log, string setting);

    [LoggerMessage(LogLevel.Warning, "Not on D-Bus at {Address}, and will join when possible: {Cause}")]
    private static partial void LogAway(ILogger log, string address, string cause);

    [LoggerMessage(LogLevel.Information, "Joined D-Bus at {Address}")]
    private static partial void LogJoined(ILogger log, string address);

    private sealed class StreamOptions(Stream stream) : DBusConnectionOptions
    {
        protected override ValueTask<SetupResult> SetupAsync(CancellationToken cancellationToken)
        {
            string user = Posix.EffectiveUser.ToString(CultureInfo.InvariantCulture);
            return ValueTask.FromResult(new SetupResult { ConnectionStream = stream, UserId = user });
        }
    }
}
