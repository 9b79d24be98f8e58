using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Oledd.Feed.Hosting;

namespace Oledd.Feed.Music;

/// <summary>Something to stay connected to: MPD, or a bus.</summary>
internal interface ISource
{
    string Name { get; }

    /// <summary>The socket, if that is a file and the only way in.</summary>
    string? SocketFile { get; }

    /// <summary>Connects, and follows the source until the connection fails.</summary>
    /// <exception cref="IOException">It failed. A <see cref="SocketException"/> may be inside.</exception>
    Task FollowAsync(Action connected, CancellationToken stop);
}

/// <summary>Follows a source whenever it is there, and logs once when it goes and once when it is back.</summary>
internal sealed class Reconnector(ISource source, TimeProvider time, ILogger log)
{
    // A server makes its socket a moment before it listens, so these come before any waiting for a new file.
    private const int QuickTries = 4;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan BriefVisit = TimeSpan.FromSeconds(2);

    private string? _loggedCause;
    private int _failures;
    private int _briefVisits;

    public async Task RunAsync(CancellationToken stop)
    {
        while (true)
        {
            SocketWatch? watch = source.SocketFile is { } path ? new SocketWatch(path) : null;
            bool absent = await FollowAsync(stop);
            if (absent && _failures >= QuickTries && watch is not null && await watch.TryWaitForChangeAsync(stop))
            {
                _failures = 0;
                continue;
            }

            double pause = Math.Min(FirstPause.TotalSeconds * Math.Pow(2, _failures++), LongestPause.TotalSeconds);
            await Task.Delay(TimeSpan.FromSeconds(pause), time, stop);
        }
    }

    /// <returns>Whether it ended because nothing listens.</returns>
    private async Task<bool> FollowAsync(CancellationToken stop)
    {
        long? connected = null;
        try
        {
            await source.FollowAsync(NoteConnected, stop);
            return false;
        }
        catch (IOException failure)
        {
            if (connected is { } since)
            {
                // A server that drops every connection is tried less and less often too.
                _briefVisits = time.GetElapsedTime(since) < BriefVisit ? _briefVisits : 0;
                _failures = _briefVisits++;
            }

            // .NET reports a missing socket file as an address that is not available.
            bool absent = failure.GetBaseException() is SocketException
            {
                SocketErrorCode: SocketError.ConnectionRefused or SocketError.AddressNotAvailable,
            };
            string cause = absent ? "it is not running" : failure.Message;
            if (_loggedCause is null || (!absent && cause != _loggedCause))
            {
                _loggedCause = cause;
                log.Write(absent ? LogLevel.Information : LogLevel.Warning, $"Waiting for {source.Name}: {cause}");
            }

            return absent;
        }

        void NoteConnected()
        {
            (_loggedCause, connected) = (null, time.GetTimestamp());
            log.Write(LogLevel.Information, $"Following {source.Name}");
        }
    }
}
