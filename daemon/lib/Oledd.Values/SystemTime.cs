using Oledd.Base;

namespace Oledd.Values;

/// <summary>
/// The machine's time, for <see cref="WallClock"/>. The runtime reads the time zone only once, so while the zone is
/// in use, this checks its file now and then on another thread. Thread-safe.
/// </summary>
public sealed class SystemTime : TimeProvider
{
    private readonly Lock _gate = new();
    private readonly string _zonePath;
    private readonly TimeSpan _checkEvery;
    private (string? Target, DateTime Written) _zoneFile;
    private volatile TimeZoneInfo _zone;
    private TimeSpan _nextCheck;

    public SystemTime()
        : this(UsualZonePath, checkEvery: TimeSpan.FromSeconds(15))
    {
    }

    internal SystemTime(string zonePath, TimeSpan checkEvery)
    {
        (_zonePath, _checkEvery, _nextCheck) = (zonePath, checkEvery, System.Now() + checkEvery);
        (_zoneFile, _zone) = (ReadZoneFile(), TimeZoneInfo.Local);
    }

    internal event Action? ZoneChanged;

    /// <summary>Takes the unexpected exceptions of the check. Without it they are thrown.</summary>
    internal BugLog? Bugs { get; set; }

    public override TimeZoneInfo LocalTimeZone
    {
        get
        {
            lock (_gate)
            {
                if (this.Now() >= _nextCheck)
                {
                    new Thread(Check) { Name = "time zone", IsBackground = true }.Start();
                    _nextCheck = Moment.Never;
                }
            }

            return _zone;
        }
    }

    private static string UsualZonePath =>
        Environment.GetEnvironmentVariable("TZ")?.TrimStart(':') is ['/', ..] path ? path : "/etc/localtime";

    private (string? Target, DateTime Written) ReadZoneFile()
    {
        var file = new FileInfo(_zonePath);
        return file.Exists ? (file.LinkTarget, file.LastWriteTimeUtc) : default;
    }

    private void Check()
    {
        Bugs.GuardOrRun("source clock", FollowZone);
        lock (_gate)
        {
            _nextCheck = this.Now() + _checkEvery;
        }
    }

    private void FollowZone()
    {
        (string?, DateTime) zoneFile = ReadZoneFile();
        if (zoneFile != _zoneFile)
        {
            TimeZoneInfo.ClearCachedData();
            (_zoneFile, _zone) = (zoneFile, TimeZoneInfo.Local);
            ZoneChanged?.Invoke();
        }
    }
}
