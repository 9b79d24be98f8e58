namespace Oledd.Values;

/// <summary>
/// Something that is read in one go, such as /proc/meminfo or one sensor. Its state belongs to the
/// <see cref="Sampler"/>, and is guarded by the sampler's lock.
/// </summary>
internal abstract class Source(TimeSpan period)
{
    public TimeSpan Period => period;

    /// <summary>Set if reading can wait for a device or a network. The sources of one lane share a thread.</summary>
    public string? Lane { get; init; }

    /// <summary>Its own lane, unless there were too many.</summary>
    public string? LaneInUse { get; set; }

    /// <summary>Starts reporting changes, until the result is disposed. It runs while the source is in use.</summary>
    public Func<Action, IDisposable?>? Watch { get; init; }

    public IDisposable? Watching { get; set; }

    /// <summary>When it is to be read out of turn, because a change was reported.</summary>
    public TimeSpan? ChangeDue { get; set; }

    /// <summary>Whether it compares two readings, so that the very first is of no use.</summary>
    public bool NeedsBaseline { get; set; }

    /// <summary>The moment when the latest reading is out of date.</summary>
    public TimeSpan Expires { get; set; } = TimeSpan.MinValue;

    /// <summary>When it is to be read next, or null if nobody uses it.</summary>
    public TimeSpan? Due { get; set; }

    /// <summary>Until this moment a reading that was asked for after a pause is worth waiting for.</summary>
    public TimeSpan PendingUntil { get; set; } = TimeSpan.MinValue;

    /// <summary>Whether it was asked for since its last reading began.</summary>
    public bool IsWanted { get; set; }

    /// <summary>Whether someone was given an outdated reading, and must be told of the next.</summary>
    public bool IsAwaited { get; set; }

    /// <summary>Takes a reading, outside the lock.</summary>
    public abstract void Read(KernelFiles files);

    /// <summary>Makes that reading the latest, inside the lock.</summary>
    public abstract void Publish();
}

/// <param name="read">Gives a reading that never changes afterwards.</param>
internal sealed class Source<T>(TimeSpan period, Func<KernelFiles, T> read) : Source(period)
{
    private T? _next;

    /// <summary>The default until it has been read.</summary>
    public T? Latest { get; private set; }

    public override void Read(KernelFiles files) => _next = read(files);

    public override void Publish() => Latest = _next;
}

/// <summary>A source for each of the machine's disks, sensors or the like. Only the query uses it.</summary>
internal sealed class SourceSet<TKey, T>(Func<TKey, Source<T>> create)
    where TKey : notnull
{
    private readonly Dictionary<TKey, Source<T>> _sources = [];
    private TimeSpan _nextSweep = TimeSpan.MinValue;

    /// <param name="key">Must come from one of the kernel's lists, or else pass <see cref="HasRoomFor"/>.</param>
    public Source<T> this[TKey key] => _sources.GetValueOrDefault(key) ?? (_sources[key] = create(key));

    /// <summary>Makes room, if need be, by forgetting the sources that are out of use.</summary>
    public bool HasRoomFor(TKey key, int most, TimeSpan now)
    {
        if (_sources.Count < most || _sources.ContainsKey(key))
        {
            return true;
        }

        // One frame may ask thousands of times.
        if (now < _nextSweep)
        {
            return false;
        }

        _nextSweep = now + Machine.Often;
        foreach ((TKey other, Source<T> source) in _sources)
        {
            if (source.Due is null)
            {
                _sources.Remove(other);
            }
        }

        return _sources.Count < most;
    }
}
