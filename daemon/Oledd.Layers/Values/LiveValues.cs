using System.Globalization;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Values;

/// <summary>The system's values and those that clients publish. Thread-safe, and shared by all panels.</summary>
public sealed class LiveValues : IValues
{
    private readonly Lock _gate = new();
    private readonly WallClock _clock;
    private readonly SystemValues _system;
    private volatile IReadOnlyDictionary<string, PublishedValue> _published = new Dictionary<string, PublishedValue>();
    private int _publications;

    /// <param name="root">The folder that holds proc, sys and etc.</param>
    public LiveValues(TimeProvider time, string root = "/")
        : this(time, root, Interfaces.Addresses, Disks.Measure)
    {
    }

    internal LiveValues(
        TimeProvider time, string root, Func<List<InterfaceAddress>> addresses, Func<string, Usage?> measureDisk)
    {
        var files = new KernelFiles(root);
        _clock = new WallClock(time);
        _system = new SystemValues(files, _clock, addresses, measureDisk);
    }

    public static IEnumerable<string> BuiltInNames => SystemValues.Names;

    /// <summary>Why a client may not publish a value of that name, or null if it may.</summary>
    public static string? ProblemWithName(string name)
    {
        if (!ValueName.IsValid(name))
        {
            return ValueName.Rule;
        }

        return SystemValues.IsReserved(name) ? $"'{name}' is reserved for a value that the daemon reads itself" : null;
    }

    /// <summary>Replaces all published values. The dictionary must not change afterwards.</summary>
    public void Publish(IReadOnlyDictionary<string, PublishedValue> values)
    {
        _published = values;
        Interlocked.Increment(ref _publications);
    }

    public Value Read(ValueName name, TimeSpan now)
    {
        if (SystemValues.IsReserved(name.Name))
        {
            lock (_gate)
            {
                return _system.Read(name, now);
            }
        }

        if (!_published.TryGetValue(name.Name, out PublishedValue value) || now >= value.Expires)
        {
            return new Value(Text: null);
        }

        bool isNumber = double.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);
        return new Value(value.Text, isNumber ? number : null) { Until = value.Expires };
    }

    public (DateTime Local, TimeSpan Until) ReadClock(TimeSpan step, TimeSpan now) => _clock.Read(step, now);

    /// <summary>A number that changes whenever values may have changed sooner than they said.</summary>
    internal int CheckRevision() => Volatile.Read(ref _publications) + _clock.CountJumps();
}
