using Oledd.Protocol;

namespace Oledd.Daemon.Frames;

/// <summary>Counts frames and times them. The frame thread writes, any thread reads.</summary>
internal sealed class FrameMeter
{
    private static readonly TimeSpan LoadMemory = TimeSpan.FromSeconds(3);

    private readonly Lock _gate = new();
    private readonly TimeSpan[] _latencies = new TimeSpan[256];
    private long _latencyCount;
    private long _shown;
    private long _coalesced;
    private double _load;
    private TimeSpan _loadAt;

    public long Shown => Interlocked.Read(ref _shown);

    /// <summary>Returns the frame's number.</summary>
    public long CountFrame() => Interlocked.Increment(ref _shown);

    public void CountCoalesced(long changes) => Interlocked.Add(ref _coalesced, changes);

    public void AddLatency(TimeSpan latency)
    {
        lock (_gate)
        {
            _latencies[_latencyCount++ % _latencies.Length] = latency;
        }
    }

    public void AddBusTime(TimeSpan busy, TimeSpan now)
    {
        lock (_gate)
        {
            _load = LoadAt(now) + busy / LoadMemory;
            _loadAt = now;
        }
    }

    public FrameStatistics Read(TimeSpan now)
    {
        lock (_gate)
        {
            TimeSpan[] sorted = _latencies[..(int)Math.Min(_latencyCount, _latencies.Length)];
            Array.Sort(sorted);
            return new FrameStatistics
            {
                Shown = Shown,
                Coalesced = Interlocked.Read(ref _coalesced),
                BusLoad = Math.Round(Math.Min(LoadAt(now), 1), 4),
                LatencyP50Ms = Percentile(sorted, 0.5),
                LatencyP90Ms = Percentile(sorted, 0.9),
                LatencyP99Ms = Percentile(sorted, 0.99),
            };
        }
    }

    // An average that decays by itself needs no timer.
    private double LoadAt(TimeSpan now) => _load * Math.Exp(Math.Min(0, (_loadAt - now) / LoadMemory));

    private static double Percentile(TimeSpan[] sorted, double share) =>
        sorted.Length == 0 ? 0 : Math.Round(sorted[(int)Math.Ceiling(sorted.Length * share) - 1].TotalMilliseconds, 3);
}
