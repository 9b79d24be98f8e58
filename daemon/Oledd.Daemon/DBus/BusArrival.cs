namespace Oledd.Daemon.DBus;

/// <summary>Waits for a bus's socket to be created, so that a board with no bus is not woken to look for one.</summary>
internal sealed class BusArrival : IDisposable
{
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource _created = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly FileSystemWatcher _watcher;

    private BusArrival(string folder, string name)
    {
        _watcher = new FileSystemWatcher(folder, name)
        {
            NotifyFilter = NotifyFilters.FileName | NotifyFilters.DirectoryName,
        };
        _watcher.Created += (_, _) => _created.TrySetResult();
        _watcher.Renamed += (_, _) => _created.TrySetResult();
        _watcher.Error += (_, _) => _created.TrySetResult();
    }

    /// <summary>Completes when it is worth trying to connect again.</summary>
    /// <param name="failures">Attempts in a row that have failed.</param>
    public static async Task WaitAsync(BusAddress address, int failures, TimeProvider time, CancellationToken stop)
    {
        // A socket that is there but doesn't work, or can't be watched for, leaves only retrying.
        if (address.IsAbstract || Path.Exists(address.SocketPath) || !await TryWatchAsync(address.SocketPath, stop))
        {
            double backOff = 50 * Math.Pow(2, failures);
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(backOff, LongestRetry.TotalMilliseconds)), time, stop);
        }
    }

    public void Dispose() => _watcher.Dispose();

    private static async Task<bool> TryWatchAsync(string socketPath, CancellationToken stop)
    {
        // The socket's folder may be missing too.
        string missing = Path.GetFullPath(socketPath);
        while (Path.GetDirectoryName(missing) is { } parent && !Directory.Exists(parent))
        {
            missing = parent;
        }

        try
        {
            using var arrival = new BusArrival(Path.GetDirectoryName(missing)!, Path.GetFileName(missing));
            arrival._watcher.EnableRaisingEvents = true;
            if (Path.Exists(missing))
            {
                return false;
            }

            await arrival._created.Task.WaitAsync(stop);
            return true;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
