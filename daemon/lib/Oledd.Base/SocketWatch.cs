namespace Oledd.Base;

/// <summary>Waits for a socket file to be made anew, so that an absent server costs no wake-ups.</summary>
public sealed class SocketWatch(string path)
{
    private readonly DateTime _made = WhenMade(path);

    /// <summary>Completes when the socket or its folder may have changed since this object was made.</summary>
    /// <returns>False, and at once, if it can't be watched.</returns>
    public async Task<bool> TryWaitForChangeAsync(CancellationToken stop)
    {
        // The folder may be missing too, and one that is there may be removed and made again.
        string entry = Path.GetFullPath(path);
        while (Path.GetDirectoryName(entry) is { } parent && !Directory.Exists(parent))
        {
            entry = parent;
        }

        var changed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            if (new FileInfo(entry).LinkTarget is not null)
            {
                return false;
            }

            using FileSystemWatcher? forEntry = Watch(entry, changed);
            using FileSystemWatcher? forFolder = Watch(Path.GetDirectoryName(entry), changed);
            bool missed = WhenMade(path) != _made || Directory.Exists(entry);
            if (missed || changed.Task.IsCompleted)
            {
                return false;
            }

            await changed.Task.WaitAsync(stop);
            return true;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static DateTime WhenMade(string path) => new FileInfo(path) is { Exists: true } file
        ? file.LastWriteTimeUtc
        : default;

    private static FileSystemWatcher? Watch(string? entry, TaskCompletionSource changed)
    {
        if (Path.GetDirectoryName(entry) is not { } folder)
        {
            return null;
        }

        var watcher = new FileSystemWatcher(folder, Path.GetFileName(entry)!)
        {
            NotifyFilter = NotifyFilters.FileName | NotifyFilters.DirectoryName,
        };
        watcher.Created += (_, _) => changed.TrySetResult();
        watcher.Renamed += (_, _) => changed.TrySetResult();
        watcher.Error += (_, _) => changed.TrySetResult();
        watcher.EnableRaisingEvents = true;
        return watcher;
    }
}
