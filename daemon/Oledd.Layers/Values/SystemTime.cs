namespace Oledd.Layers.Values;

/// <summary>
/// The machine's time, in the time zone that it has now. The runtime alone reads the zone only once. Thread-safe.
/// </summary>
public sealed class SystemTime : TimeProvider
{
    private static readonly string ZonePath =
        Environment.GetEnvironmentVariable("TZ")?.TrimStart(':') is ['/', ..] path ? path : "/etc/localtime";

    private readonly Lock _gate = new();
    private long _checkedSecond;
    private (string? Target, DateTime Written)? _zoneFile;

    public override TimeZoneInfo LocalTimeZone
    {
        get
        {
            FollowZone(GetUtcNow().UtcTicks / TimeSpan.TicksPerSecond);
            return TimeZoneInfo.Local;
        }
    }

    private void FollowZone(long second)
    {
        lock (_gate)
        {
            if (second == _checkedSecond)
            {
                return;
            }

            var file = new FileInfo(ZonePath);
            (string?, DateTime) zoneFile = file.Exists ? (file.LinkTarget, file.LastWriteTimeUtc) : default;
            if (zoneFile != _zoneFile)
            {
                TimeZoneInfo.ClearCachedData();
            }

            (_checkedSecond, _zoneFile) = (second, zoneFile);
        }
    }
}
