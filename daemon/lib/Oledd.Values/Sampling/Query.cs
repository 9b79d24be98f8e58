namespace Oledd.Values.Sampling;

/// <summary>
/// Looks up one built-in value at a time in the latest readings, and notes how fresh the ones that it used are.
/// </summary>
internal sealed class Query(Sampler sampler)
{
    public const string InternalError = "an internal error kept it from being read; the daemon's log has more";

    // For a value that fails before it has asked any probe, and so has no period.
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan SweepEvery = TimeSpan.FromSeconds(2);

    // A job is made when its probe, or its key in a set of probes, is first asked for.
    private readonly Dictionary<Probe, Job> _jobs = [];
    private readonly Dictionary<object, Dictionary<object, Job>> _jobsOfSets = new(ReferenceEqualityComparer.Instance);
    private TimeSpan _nextSweep = TimeSpan.MinValue;

    private string _place = "";
    private TimeSpan _now;
    private bool _maySample;
    private Freshness _freshness;

    /// <summary>What stands in parentheses after the value's name.</summary>
    public string? Argument { get; private set; }

    /// <param name="maySample">Whether outdated probes are to be read again.</param>
    public Value Run(BuiltInValue row, string? argument, TimeSpan now, bool maySample)
    {
        (_place, Argument, _now, _maySample) = (row.Place, argument, now, maySample);
        _freshness = new Freshness(Moment.Never);
        Value value = Read(row);
        string? reason =
            value.HasReading ? null
            : _freshness.HasFailed ? InternalError
            : _freshness.IsSilent || _freshness.IsPending ? "it does not answer"
            : value.Reason ?? "the kernel does not report it";
        return value with { Until = _freshness.Until, IsPending = _freshness.IsPending, Reason = reason };
    }

    /// <summary>The latest reading, at once, or the default if there is none.</summary>
    public T? Latest<T>(Probe<T> probe) =>
        Latest<T>(_jobs.GetValueOrDefault(probe) ?? (_jobs[probe] = new Job(probe, _place)));

    /// <param name="key">Must come from one of the kernel's lists, or else pass <see cref="HasRoomFor"/>.</param>
    public T? Latest<TKey, T>(ProbeSet<TKey, T> probes, TKey key)
        where TKey : class
    {
        Dictionary<object, Job> jobs = JobsOf(probes);
        return Latest<T>(jobs.GetValueOrDefault(key) ?? (jobs[key] = new Job(probes(key), _place)));
    }

    /// <summary>Makes room, if need be, by forgetting the jobs that are out of use.</summary>
    public bool HasRoomFor<T>(ProbeSet<string, T> probes, string key, int most)
    {
        Dictionary<object, Job> jobs = JobsOf(probes);

        // One frame may ask thousands of times.
        if (jobs.Count >= most && !jobs.ContainsKey(key) && _now >= _nextSweep)
        {
            _nextSweep = _now + SweepEvery;
            foreach ((object other, Job job) in jobs)
            {
                if (job.Worker is null)
                {
                    jobs.Remove(other);
                }
            }
        }

        return jobs.Count < most || jobs.ContainsKey(key);
    }

    private Dictionary<object, Job> JobsOf(object probes) =>
        _jobsOfSets.GetValueOrDefault(probes) ?? (_jobsOfSets[probes] = []);

    private T? Latest<T>(Job job)
    {
        (object? latest, Freshness freshness) = sampler.Latest(job, _now, _maySample);
        _freshness = _freshness.And(freshness);
        return latest is T reading ? reading : default;
    }

    private Value Read(BuiltInValue row)
    {
        try
        {
            return row.Read(this);
        }
        catch (Exception bug) when (sampler.Bugs is not null)
        {
            sampler.Bugs.Report(_place, bug);
            TimeSpan until = _freshness.Until == Moment.Never ? _now + RetryAfter : _freshness.Until;
            _freshness = _freshness with { Until = until, HasFailed = true };
            return default;
        }
    }
}

/// <param name="Until">The moment when it is worth asking again.</param>
/// <param name="IsPending">Whether a reading is on its way.</param>
/// <param name="IsSilent">Whether the probe has been asked, and hangs.</param>
internal readonly record struct Freshness(
    TimeSpan Until, bool IsPending = false, bool IsSilent = false, bool HasFailed = false)
{
    /// <summary>That of a value which is made of both readings.</summary>
    public Freshness And(Freshness other) => new(
        Moment.Earliest(Until, other.Until),
        IsPending || other.IsPending,
        IsSilent || other.IsSilent,
        HasFailed || other.HasFailed);
}
