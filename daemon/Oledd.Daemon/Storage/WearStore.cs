using Microsoft.Extensions.Logging;
using Oledd.Daemon.Care;

namespace Oledd.Daemon.Storage;

/// <summary>Keeps a wear map on disk, hourly and on disposal.</summary>
internal sealed class WearStore : IDisposable
{
    // SD cards wear too.
    private static readonly TimeSpan SaveEvery = TimeSpan.FromHours(1);

    private readonly Lock _gate = new();
    private readonly StoredFile _file;
    private readonly ITimer _timer;
    private TimeSpan _savedTimeOn;

    public WearStore(string path, WearMap map, TimeProvider time, ILogger log)
    {
        Map = map;
        _file = new StoredFile(path, "the wear map", log);
        _file.Load(bytes => map.Restart(WearFormat.Decode(bytes, map.Width, map.Height)));
        _savedTimeOn = map.TimeOn;
        _timer = time.CreateTimer(_ => SaveIfWorn(), null, SaveEvery, SaveEvery);
    }

    public WearMap Map { get; }

    /// <summary>Forgets all wear, for a new panel.</summary>
    public void Reset()
    {
        lock (_gate)
        {
            Map.Restart(from: null);
            Save();
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        SaveIfWorn();
    }

    private void SaveIfWorn()
    {
        lock (_gate)
        {
            if (Map.TimeOn != _savedTimeOn || _file.IsBehind)
            {
                Save();
            }
        }
    }

    private void Save()
    {
        WearRecord record = Map.Read();
        _file.Replace(stream => stream.Write(WearFormat.Encode(record)));
        _savedTimeOn = record.TimeOn;
    }
}
