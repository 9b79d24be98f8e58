namespace Oledd.Layers.Values;

/// <summary>
/// Something that is read in one go, such as /proc/meminfo or one sensor. Its state belongs to the
/// <see cref="Sampler"/>, and is guarded by the sampler's lock.
/// </summary>
internal abstract class Source(TimeSpan period)
{
    public TimeSpan Period => period;

    /// <summary>Whether reading can wait for a device or a network. Such a source gets a thread of its own.</summary>
    public bool MayBlock { get; init; }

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

/// <summary>A source for each of the machine's disks, sensors or the like. Thread-safe.</summary>
internal sealed class SourceSet<T>(TimeSpan period, Func<KernelFiles, string, T> read)
{
    private readonly Dictionary<string, Source<T>> _sources = [];

    /// <param name="key">Must come from one of the kernel's lists, or a client could start threads at will.</param>
    public Source<T> For(string key, bool mayBlock = true)
    {
        lock (_sources)
        {
            return _sources.GetValueOrDefault(key) ?? Add(key, mayBlock);
        }
    }

    private Source<T> Add(string key, bool mayBlock) =>
        _sources[key] = new(period, files => read(files, key)) { MayBlock = mayBlock };
}
