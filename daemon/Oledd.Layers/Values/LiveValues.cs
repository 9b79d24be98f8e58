using System.Globalization;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Values;

/// <summary>
/// The latest readings of the built-in values, and the values that clients publish. Reading one never waits.
/// Thread-safe, and shared by all panels.
/// </summary>
public sealed class LiveValues
{
    private readonly Lock _gate = new();
    private readonly Sampler _sampler;
    private readonly Query _query;
    private volatile IReadOnlyDictionary<string, PublishedValue> _published = new Dictionary<string, PublishedValue>();
    private int _revision;

    /// <param name="threaded">False leaves all reading to <see cref="Sample"/>, for virtual time.</param>
    public LiveValues(TimeProvider time, bool threaded = true)
        : this(time, threaded, "/", Interfaces.Addresses, Disks.Measure)
    {
    }

    /// <param name="root">The folder that holds proc and sys.</param>
    internal LiveValues(
        TimeProvider time, bool threaded, string root,
        Func<List<InterfaceAddress>> addresses, Func<string, Usage?> measureDisk)
    {
        Clock = new WallClock(time);
        Clock.ZoneChanged += Invalidate;
        _sampler = new Sampler(Clock, root, threaded, Invalidate);
        _query = new Query(_sampler, new Machine(time, addresses, measureDisk));
    }

    /// <summary>Something has arrived that a picture was drawn without. Raised on any thread.</summary>
    public event Action? Arrived;

    public static IEnumerable<string> BuiltInNames => BuiltInValues.All.Select(row => row.Name);

    public WallClock Clock { get; }

    /// <summary>Why a client may not publish a value of that name, or null if it may.</summary>
    public static string? ProblemWithName(string name)
    {
        if (!ValueName.IsValid(name))
        {
            return ValueName.Rule;
        }

        bool isBuiltIn = BuiltInValues.Find(name) is not null;
        return isBuiltIn ? $"'{name}' is reserved for a value that the daemon reads itself" : null;
    }

    /// <summary>Replaces all published values. The dictionary must not change afterwards.</summary>
    public void Publish(IReadOnlyDictionary<string, PublishedValue> values)
    {
        _published = values;
        Interlocked.Increment(ref _revision);
    }

    /// <summary>Gives what is known now. Asking again by <see cref="Value.Until"/> keeps a value sampled.</summary>
    /// <param name="maySample">False has nothing read for it, and gives an outdated value as pending.</param>
    public Value Read(ValueName name, TimeSpan now, bool maySample = true)
    {
        if (BuiltInValues.Find(name.Name) is { } row)
        {
            lock (_gate)
            {
                return _query.Run(row, name.Argument, now, maySample);
            }
        }

        if (!_published.TryGetValue(name.Name, out PublishedValue value) || now >= value.Expires)
        {
            return new Value(Text: null);
        }

        if (value.Numbers is not null)
        {
            return new Value { Numbers = value.Numbers, Until = value.Expires };
        }

        bool isNumber = double.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);
        return new Value(value.Text, isNumber ? number : null) { Until = value.Expires };
    }

    /// <summary>Where there are no threads, takes the readings that are due. Returns when there are more.</summary>
    public TimeSpan Sample() => _sampler.Step();

    /// <summary>A number that changes whenever values may have changed sooner than they said.</summary>
    internal int CheckRevision() => Volatile.Read(ref _revision) + Clock.CountChanges();

    /// <summary>Has all that shows values, or waits for something, drawn again.</summary>
    internal void Invalidate()
    {
        Interlocked.Increment(ref _revision);
        Arrived?.Invoke();
    }
}

/// <summary>A client's value. A text that parses as a number is a number too.</summary>
/// <param name="Expires">The moment from which it counts as missing, or <see cref="Graphics.Moment.Never"/>.</param>
public readonly record struct PublishedValue(string Text, TimeSpan Expires, uint Owner = 0)
{
    /// <summary>Set if the value is a list of numbers.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }
}
