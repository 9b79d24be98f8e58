using Oledd.Base;

namespace Oledd.Values;

/// <summary>
/// The machine's time, for <see cref="WallClock"/>. The runtime reads the time zone only once, so while the zone is
/// in use, this checks its file now and then on another thread. Thread-safe.
/// </summary>
public sealed class SystemTime : TimeProvider
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(15);

    private static readonly string ZonePath =
        Environment.GetEnvironmentVariable("TZ")?.TrimStart(':') is ['/', ..] path ? path : "/etc/localtime";

    private readonly Lock _gate = new();
    private (string? Target, DateTime Written) _zoneFile = ReadZoneFile();
    private volatile TimeZoneInfo _zone = TimeZoneInfo.Local;
    private TimeSpan _nextCheck = System.Now() + CheckEvery;

    internal event Action? ZoneChanged;

    public override TimeZoneInfo LocalTimeZone
    {
        get
        {
            lock (_gate)
            {
                if (this.Now() >= _nextCheck)
                {
                    _nextCheck = Moment.Never;
                    new Thread(CheckZone) { Name = "time zone", IsBackground = true }.Start();
                }
            }

            return _zone;
        }
    }

    private static (string? Target, DateTime Written) ReadZoneFile()
    {
        var file = new FileInfo(ZonePath);
        return file.Exists ? (file.LinkTarget, file.LastWriteTimeUtc) : default;
    }

    private void CheckZone()
    {
        (string?, DateTime) zoneFile = ReadZoneFile();
        if (zoneFile != _zoneFile)
        {
            TimeZoneInfo.ClearCachedData();
            (_zoneFile, _zone) = (zoneFile, TimeZoneInfo.Local);
            ZoneChanged?.Invoke();
        }

        lock (_gate)
        {
            _nextCheck = this.Now() + CheckEvery;
        }
    }
}
