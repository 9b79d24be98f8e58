using Oledd.Values.Formats;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;
using Oledd.Values.Sources;

namespace Oledd.Values;

/// <summary>
/// The latest readings of the built-in values, and the values that clients publish. Reading one never waits.
/// Thread-safe, and shared by all panels.
/// </summary>
public sealed class LiveValues
{
    private readonly Lock _gate = new();
    private readonly Sampler _sampler;
    private Query _query;
    private volatile IReadOnlyDictionary<string, PublishedValue> _published = new Dictionary<string, PublishedValue>();
    private int _revision;

    /// <param name="threaded">False leaves all reading to <see cref="Sample"/>, for virtual time.</param>
    public LiveValues(TimeProvider time, bool threaded = true)
        : this(time, threaded, "/", new LinuxKernel())
    {
    }

    /// <summary>Reads an imitated machine, as <c>oledctl preview --machine</c> does.</summary>
    /// <param name="machine">A folder that tests/machines/build.sh has filled.</param>
    public LiveValues(TimeProvider time, bool threaded, string machine)
        : this(time, threaded, machine, new ImitatedKernel(machine))
    {
    }

    /// <param name="root">The folder that holds proc and sys.</param>
    internal LiveValues(TimeProvider time, bool threaded, string root, IKernel kernel)
    {
        Clock = new WallClock(time);
        (time as SystemTime)?.ZoneChanged += Invalidate;
        _sampler = new Sampler(Clock, OpenMachine, threaded, Invalidate);
        _query = new Query(_sampler);

        Machine OpenMachine() =>
            new(new KernelFiles(root), kernel, time, () => CountFailedUnits?.Invoke()) { Settings = () => Settings };
    }

    /// <summary>Something has arrived that a picture was drawn without. Raised on any thread.</summary>
    public event Action? Arrived;

    internal event Action<string>? Changed;

    public static IEnumerable<string> BuiltInNames => BuiltInValues.All.Select(row => row.Name);

    public WallClock Clock { get; }

    /// <summary>Hold it to store and announce values that no frame may show only some of.</summary>
    public Lock Together { get; } = new();

    internal IReadOnlyDictionary<string, PublishedValue> Published => _published;

    /// <summary>Takes the unexpected exceptions of sources and layers. Without it they are thrown.</summary>
    public BugLog? Bugs
    {
        get => _sampler.Bugs;
        init
        {
            _sampler.Bugs = value;
            (Clock.Time as SystemTime)?.Bugs = value;
        }
    }

    /// <summary>Setting it has all templates drawn again.</summary>
    public Locale Locale
    {
        get;
        set
        {
            field = value;
            Invalidate();
        }
    } = Locale.Default;

    /// <summary>Changing them has everything read again.</summary>
    public ValueSettings Settings
    {
        get;
        set
        {
            lock (_gate)
            {
                (field, _query) = (value, value == field ? _query : new Query(_sampler));
            }

            Invalidate();
        }
    } = new();

    /// <summary>Asks systemd, and may block. It is set while there is a connection to D-Bus.</summary>
    public Func<Value>? CountFailedUnits { get; set; }

    /// <summary>Whether only root may publish it, as a container does that stands in for its host.</summary>
    public static bool IsForRoot(string name) => name is "hostname" or "ip";

    /// <summary>Why a client may not publish a value of that name, or null if it may.</summary>
    public static string? ProblemWithName(string name) =>
        !ValueName.IsValid(name) ? ValueName.Rule
        : BuiltInValues.IsReserved(name) ? $"'{name}' is reserved for a value that the daemon reads itself"
        : null;

    /// <summary>Replaces all published values, and announces every name, old or new.</summary>
    public void Publish(IReadOnlyDictionary<string, PublishedValue> values)
    {
        string[] names = [.. _published.Keys.Union(values.Keys)];
        Store(values);
        Array.ForEach(names, Announce);
    }

    /// <summary>Replaces all published values, and tells nobody. The dictionary must not change afterwards.</summary>
    public void Store(IReadOnlyDictionary<string, PublishedValue> values) => _published = values;

    /// <summary>Tells those who have read a published value that it has come, changed or gone.</summary>
    public void Announce(string name) => Changed?.Invoke(name);

    /// <summary>Gives what is known now. Asking again by <see cref="Value.Until"/> keeps a value sampled.</summary>
    /// <param name="maySample">False has nothing read for it, and gives an outdated value as pending.</param>
    /// <param name="user">Whose share of paths and threads it takes; null for the daemon's.</param>
    /// <param name="published">The published values of an earlier moment, to read in place of the latest.</param>
    public Value Read(
        ValueName name, TimeSpan now, bool maySample = true, uint? user = null,
        IReadOnlyDictionary<string, PublishedValue>? published = null) =>
        name.Argument is null
        && (published ?? _published).GetValueOrDefault(name.Name) is { } value && now < value.Expires
            ? value.Read()
            : ReadBuiltIn(name, now, maySample, user);

    /// <summary>Where there are no threads, takes the readings that are due. Returns when there are more.</summary>
    public TimeSpan Sample() => _sampler.Step();

    /// <summary>Like <see cref="Read"/>, whatever a client has published under that name.</summary>
    public Value ReadBuiltIn(ValueName name, TimeSpan now, bool maySample = true, uint? user = null)
    {
        if (BuiltInValues.Find(name.Name) is not { } row)
        {
            return Value.Missing("no client has published it");
        }

        lock (_gate)
        {
            return _query.Run(row, name.Argument, now, maySample, user);
        }
    }

    /// <summary>A number that changes whenever values may have changed sooner than they said.</summary>
    public int CheckRevision() => Volatile.Read(ref _revision) + Clock.CountJumps();

    /// <summary>Has all that shows values, or waits for something, drawn again.</summary>
    public void Invalidate()
    {
        Interlocked.Increment(ref _revision);
        Arrived?.Invoke();
    }
}
