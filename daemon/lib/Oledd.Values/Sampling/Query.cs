namespace Oledd.Values.Sampling;

/// <summary>
/// Looks up one built-in value at a time in the latest readings, and notes how fresh the ones that it used are.
/// </summary>
internal sealed class Query(Sampler sampler)
{
    public const string InternalError = "an internal error kept it from being read; the daemon's log has more";

    // Mounts and interfaces come and go. In a set with this many jobs, those out of use are forgotten.
    private const int ManyJobs = 4096;

    // For a value that fails before it has asked any probe, and so has no period.
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    // Twice the longest period of a probe whose key a client chooses.
    private static readonly TimeSpan UnusedAfter = TimeSpan.FromMinutes(1);

    // A job is made when its probe, or its key in a set of probes, is first asked for.
    private readonly Dictionary<Probe, Job> _jobs = [];
    private readonly Dictionary<object, Dictionary<object, Job>> _jobsOfSets = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, Shares<string>> _sharesOfSets = new(ReferenceEqualityComparer.Instance);

    private string _place = "";
    private TimeSpan _now;
    private bool _maySample;
    private uint? _user;
    private Freshness _freshness;

    /// <summary>What stands in parentheses after the value's name.</summary>
    public string? Argument { get; private set; }

    /// <param name="maySample">Whether outdated probes are to be read again.</param>
    /// <param name="user">Whose share of paths and threads it takes; null for the daemon's.</param>
    public Value Run(BuiltInValue row, string? argument, TimeSpan now, bool maySample, uint? user = null)
    {
        (_place, Argument, _now, _maySample, _user) = (row.Place, argument, now, maySample, user);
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
        if (!jobs.TryGetValue(key, out Job? job))
        {
            ForgetIfMany(jobs);
            jobs[key] = job = new Job(probes(key), _place);
        }

        return Latest<T>(job);
    }

    /// <summary>Claims a key that a client chose, within the share of the user who asks.</summary>
    public bool HasRoomFor<T>(ProbeSet<string, T> probes, string key, int share)
    {
        Shares<string> shares =
            _sharesOfSets.GetValueOrDefault(probes) ?? (_sharesOfSets[probes] = SharesOf(JobsOf(probes), share));
        return shares.Claim(key, _user, _now);
    }

    private static void ForgetIfMany(Dictionary<object, Job> jobs)
    {
        if (jobs.Count >= ManyJobs)
        {
            jobs.Where(entry => entry.Value.Worker is null).ToList().ForEach(entry => jobs.Remove(entry.Key));
        }
    }

    private static Shares<string> SharesOf(Dictionary<object, Job> jobs, int share) =>
        new(share, UnusedAfter, key => jobs.Remove(key));

    private Dictionary<object, Job> JobsOf(object probes) =>
        _jobsOfSets.GetValueOrDefault(probes) ?? (_jobsOfSets[probes] = []);

    private T? Latest<T>(Job job)
    {
        (object? latest, Freshness freshness) = sampler.Latest(job, _now, _maySample, _user);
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
