namespace Oledd.Panels.Buses;

/// <summary>What a bus charges, in nanoseconds.</summary>
/// <param name="PerStretch">The price of the transfer that a stretch of commands or data needs for itself.</param>
/// <param name="LongestStretch">A longer one takes several transfers.</param>
/// <param name="CanMix">Whether a stretch can instead ride along in the next transfer, at twice its length.</param>
internal readonly record struct BusCosts(long PerByte, long PerStretch, int LongestStretch, bool CanMix = false)
{
    /// <summary>Assumed for the system call and the adapter's set-up.</summary>
    public const long TransferSetUp = 50_000;

    public static long Clocks(int count, int hz) => count * 1_000_000_000L / hz;

    /// <summary>The cheapest way to send a stretch.</summary>
    public long Of(int length) => PrefersMixing(length) ? 2 * length * PerByte : Alone(length);

    public bool PrefersMixing(int length) => CanMix && length * PerByte < PerStretch;

    private long Alone(int length)
    {
        int transfers = length <= LongestStretch ? Math.Sign(length) : (length + LongestStretch - 1) / LongestStretch;
        return length * PerByte + transfers * PerStretch;
    }
}
