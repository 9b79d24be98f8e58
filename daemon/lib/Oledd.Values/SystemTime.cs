namespace Oledd.Values;

/// <summary>
/// The machine's time, for <see cref="WallClock"/>. The runtime reads the time zone only once, so while the zone is
/// in use, this checks its file now and then on another thread. Thread-safe.
/// </summary>
public sealed class SystemTime(string zonePath, TimeSpan checkEvery) : TimeProvider
{
    private readonly Lock _gate = new();
    private (string? Target, DateTime Written) _zoneFile = ReadZoneFile(zonePath);
    private volatile TimeZoneInfo _zone = TimeZoneInfo.Local;
    private TimeSpan _nextCheck = System.Now() + checkEvery;

    public SystemTime()
        : this(UsualZonePath, checkEvery: TimeSpan.FromSeconds(15))
    {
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

    private static (string? Target, DateTime Written) ReadZoneFile(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.LinkTarget, file.LastWriteTimeUtc) : default;

    private void Check()
    {
        Bugs.GuardOrRun("source clock", FollowZone);
        lock (_gate)
        {
            _nextCheck = this.Now() + checkEvery;
        }
    }

    private void FollowZone()
    {
        (string?, DateTime) zoneFile = ReadZoneFile(zonePath);
        if (zoneFile != _zoneFile)
        {
            TimeZoneInfo.ClearCachedData();
            (_zoneFile, _zone) = (zoneFile, TimeZoneInfo.Local);
            ZoneChanged?.Invoke();
        }
    }
}
