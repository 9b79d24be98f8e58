namespace Oledd.Values.Sampling;

/// <summary>Makes a job for each key when that is first asked for.</summary>
internal sealed class JobTable
{
    private static readonly TimeSpan SweepEvery = TimeSpan.FromSeconds(2);

    private readonly Dictionary<object, Job> _jobs = [];
    private TimeSpan _nextSweep = TimeSpan.MinValue;

    public Job<T> JobFor<TKey, T>(TKey key, Func<TKey, Probe<T>> create, string sourceName)
        where TKey : class =>
        (Job<T>)(_jobs.GetValueOrDefault(key) ?? (_jobs[key] = new Job<T>(create(key), sourceName)));

    /// <summary>Makes room, if need be, by forgetting the jobs that are out of use.</summary>
    public bool HasRoomFor(object key, int most, TimeSpan now)
    {
        if (_jobs.Count < most || _jobs.ContainsKey(key))
        {
            return true;
        }

        // One frame may ask thousands of times.
        if (now < _nextSweep)
        {
            return false;
        }

        _nextSweep = now + SweepEvery;
        foreach ((object other, Job job) in _jobs)
        {
            if (job.Worker is null)
            {
                _jobs.Remove(other);
            }
        }

        return _jobs.Count < most;
    }
}
