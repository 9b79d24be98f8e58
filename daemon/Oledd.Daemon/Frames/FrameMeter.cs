using Oledd.Layers;
using Oledd.Panels;

namespace Oledd.Daemon.Frames;

/// <summary>Counts frames and times them. The frame thread writes, any thread reads.</summary>
internal sealed class FrameMeter
{
    private static readonly TimeSpan LoadMemory = TimeSpan.FromSeconds(3);

    private readonly Lock _gate = new();
    private readonly TimeSpan[] _latencies = new TimeSpan[256];
    private readonly List<UserProgress> _users = [];
    private TimeSpan? _askedAt;
    private long _latencyCount;
    private long _shown;
    private long _coalesced;
    private double _load;
    private TimeSpan _loadAt;

    public long Shown => Interlocked.Read(ref _shown);

    /// <param name="changes">How many of the scene's changes it is the first to show.</param>
    /// <param name="askedAt">When the oldest of them was asked for, if its latency is to count.</param>
    public void FrameRendered(long changes, TimeSpan? askedAt, ReadOnlySpan<UserProgress> users)
    {
        lock (_gate)
        {
            _coalesced += Math.Max(0, changes - 1);
            _askedAt = askedAt;
            _users.Clear();
            _users.AddRange(users);
        }
    }

    /// <summary>Returns the frame's number.</summary>
    public long FrameShown(TimeSpan firstByteAt)
    {
        lock (_gate)
        {
            if (_askedAt is { } askedAt && firstByteAt >= askedAt)
            {
                _latencies[_latencyCount++ % _latencies.Length] = firstByteAt - askedAt;
            }

            return Interlocked.Increment(ref _shown);
        }
    }

    public void OutputStepped(PanelCounters before, PanelCounters after, TimeSpan started, TimeSpan ended)
    {
        if (after.Transfers == before.Transfers)
        {
            return;
        }

        // A real bus takes at least its modelled time, and a virtual one takes none.
        TimeSpan busy = Moment.Latest(ended - started, after.BusTime - before.BusTime);
        lock (_gate)
        {
            _load = LoadAt(ended) + busy / LoadMemory;
            _loadAt = ended;
        }
    }

    /// <summary>The users who have run out of drawing time.</summary>
    public uint[] ThrottledUsers(TimeSpan now)
    {
        lock (_gate)
        {
            return [.. _users.Where(user => now < user.ThrottledUntil).Select(user => user.User!.Value).Order()];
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
                Coalesced = _coalesced,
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
