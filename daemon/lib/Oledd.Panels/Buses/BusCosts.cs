namespace Oledd.Panels.Buses;

/// <summary>How long transfers take on a bus, in nanoseconds.</summary>
/// <param name="PerStretch">The overhead of sending a stretch of commands or data as its own transfer.</param>
/// <param name="LongestStretch">A longer stretch takes several transfers.</param>
/// <param name="CanMix">Whether a stretch can instead be part of the next transfer, at twice its length.</param>
internal readonly record struct BusCosts(long PerByte, long PerStretch, int LongestStretch, bool CanMix = false)
{
    /// <summary>Assumed for the system call and the adapter's set-up.</summary>
    public const long TransferSetUp = 50_000;

    public static long Clocks(int count, int hz) => count * 1_000_000_000L / hz;

    /// <summary>The time of the fastest way to send a stretch.</summary>
    public long Of(int length) => PrefersMixing(length) ? 2 * length * PerByte : Alone(length);

    public bool PrefersMixing(int length) => CanMix && length * PerByte < PerStretch;

    private long Alone(int length)
    {
        int transfers = length <= LongestStretch ? Math.Sign(length) : (length + LongestStretch - 1) / LongestStretch;
        return length * PerByte + transfers * PerStretch;
    }
}
