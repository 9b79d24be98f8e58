using Microsoft.Extensions.Logging;
using Oledd.Daemon.Care;

namespace Oledd.Daemon.Storage;

/// <summary>
/// Keeps a wear map on disk, hourly and on disposal. While its file can't be read, new wear goes to a pending file
/// beside it, and the two are added up once it can.
/// </summary>
internal sealed class WearStore : IDisposable
{
    // SD cards wear too.
    private static readonly TimeSpan SaveEvery = TimeSpan.FromHours(1);

    private readonly Lock _gate = new();
    private readonly StoredFile _file;
    private readonly StoredFile _pending;
    private readonly string _pendingPath;
    private readonly BugLog _bugs;
    private readonly ITimer _timer;

    // Null after a failed save.
    private TimeSpan? _savedTimeOn;

    public WearStore(string path, WearMap map, TimeProvider time, ILogger log, BugLog bugs)
    {
        _bugs = bugs;
        Map = map;
        _pendingPath = path + ".pending";
        _file = new StoredFile(path, "the wear map", Add, log);
        _pending = new StoredFile(_pendingPath, "pending wear", Add, log);
        _file.TryLoad();
        _savedTimeOn = map.TimeOn;
        LoadPending();
        _timer = time.CreateTimer(_ => SaveIfWorn(), null, SaveEvery, SaveEvery);
    }

    public WearMap Map { get; }

    /// <summary>Why the last save failed, if it did.</summary>
    public string? Problem { get; private set; }

    /// <summary>Forgets all wear, for a new panel.</summary>
    public void Reset()
    {
        lock (_gate)
        {
            _file.Disregard();
            _pending.Disregard();
            Map.Restart(from: null);
            Save();
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        SaveIfWorn();
    }

    private void SaveIfWorn() => _bugs.Guard("saving the wear map", () =>
    {
        lock (_gate)
        {
            if (Map.TimeOn != _savedTimeOn)
            {
                Save();
            }
        }
    });

    private void Save()
    {
        bool hasPending = LoadPending();
        bool readable = _file.TryLoad();
        TimeSpan timeOn = Map.TimeOn;
        StoredFile target = readable ? _file : _pending;
        bool saved = target.TryReplace(stream => stream.Write(WearFormat.Encode(Map.Read())));
        if (saved && readable && hasPending)
        {
            _pending.Delete();
        }

        _savedTimeOn = saved ? timeOn : null;
        Problem = saved ? null : target.Problem;
        if (!saved)
        {
            _timer.Change(StoredFile.RetryDelay, SaveEvery);
        }
    }

    private bool LoadPending() => Path.Exists(_pendingPath) && _pending.TryLoad();

    private void Add(byte[] file)
    {
        WearRecord stored = WearFormat.Decode(file, Map.Width, Map.Height);
        WearRecord counted = Map.Read();
        for (int index = 0; index < stored.Pixels.Length; index++)
        {
            stored.Pixels[index] += counted.Pixels[index];
        }

        Map.Restart(stored with { TimeOn = stored.TimeOn + counted.TimeOn });
    }
}
