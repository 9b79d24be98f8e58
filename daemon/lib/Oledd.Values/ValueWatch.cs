namespace Oledd.Values;

/// <summary>
/// Remembers which values a picture or a condition has read, so that only a change to one of those puts it out of date.
/// </summary>
public sealed class ValueWatch
{
    private readonly LiveValues _values;
    private readonly Lock _gate = new();

    // Each name, with the number of the last reading that used it.
    private readonly Dictionary<string, int> _names = [];
    private int _reading;
    private volatile bool _hasChanged;
    private int _revision;
    private bool _usesValues;

    /// <param name="changed">Called, on the publisher's thread, when a value that was read changes.</param>
    public ValueWatch(LiveValues values, Action? changed = null)
    {
        _values = values;
        Changed = changed;
        values.Watches.Add(this);
    }

    /// <summary>Whether what was read may have changed sooner than it said.</summary>
    public bool IsOutdated => _hasChanged || (_usesValues && _revision != _values.CheckRevision());

    internal Action? Changed { get; }

    /// <summary>Call before reading anew. The names of the last reading still count until <see cref="End"/>.</summary>
    public void Begin()
    {
        _reading++;
        (_hasChanged, _usesValues, _revision) = (false, false, _values.CheckRevision());
    }

    /// <summary>Call before reading a value, so that no change can fall between the two.</summary>
    public void Add(string name)
    {
        lock (_gate)
        {
            _usesValues = true;
            _names[name] = _reading;
        }
    }

    /// <summary>Call for what changes like a value but has no name: the clock, the locale, a font.</summary>
    public void AddUnnamed() => _usesValues = true;

    /// <summary>Call when all is read.</summary>
    public void End()
    {
        lock (_gate)
        {
            foreach ((string name, int reading) in _names)
            {
                if (reading != _reading)
                {
                    _names.Remove(name);
                }
            }
        }
    }

    /// <summary>Stops following values for now. If there were any, it counts as out of date.</summary>
    public void Pause()
    {
        lock (_gate)
        {
            _hasChanged |= _names.Count > 0;
            _names.Clear();
        }
    }

    /// <summary>Stops following values for good.</summary>
    public void Close() => _values.Watches.Remove(this);

    /// <summary>Returns whether it has read that value.</summary>
    internal bool NoteChange(string name)
    {
        lock (_gate)
        {
            bool wasRead = _names.ContainsKey(name);
            if (wasRead)
            {
                _hasChanged = true;
            }

            return wasRead;
        }
    }
}
