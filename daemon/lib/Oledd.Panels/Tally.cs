namespace Oledd.Panels;

/// <summary>The counters that the parts of a driver share.</summary>
internal sealed class Tally
{
    private long _transfers;
    private long _bytes;
    private long _busNanoseconds;

    public long Errors { get; set; }

    public long Recoveries { get; set; }

    public long Refreshes { get; set; }

    public long Reinits { get; set; }

    public long Scrolls { get; set; }

    public TimeSpan BusTime => new(_busNanoseconds / TimeSpan.NanosecondsPerTick);

    public PanelCounters Totals => new(_transfers, _bytes, BusTime, Errors, Recoveries, Refreshes, Reinits, Scrolls);

    public void CountTransfer(int bytes, long nanoseconds)
    {
        _transfers++;
        _bytes += bytes;
        _busNanoseconds += nanoseconds;
    }
}
