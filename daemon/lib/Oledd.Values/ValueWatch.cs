namespace Oledd.Values;

/// <summary>
/// Remembers which values a picture or a condition has read, so that only a change to one of those puts it out of date.
/// </summary>
public sealed class ValueWatch
{
    private readonly LiveValues _values;
    private readonly Lock _gate = new();
    private HashSet<string> _names = [];

    // What was read the time before. It still counts until the new reading is finished.
    private HashSet<string> _earlierNames = [];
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

    /// <summary>Call before reading anew.</summary>
    public void Begin()
    {
        lock (_gate)
        {
            if (_earlierNames.Count == 0)
            {
                (_names, _earlierNames) = (_earlierNames, _names);
            }

            (_hasChanged, _usesValues, _revision) = (false, false, _values.CheckRevision());
        }
    }

    /// <summary>Call before reading a value, so that no change can fall between the two.</summary>
    public void Add(string name)
    {
        lock (_gate)
        {
            _usesValues = true;
            _names.Add(name);
        }
    }

    /// <summary>Call for what changes like a value but has no name: the clock, the locale, a font.</summary>
    public void AddUnnamed() => _usesValues = true;

    /// <summary>Call when all is read.</summary>
    public void End()
    {
        lock (_gate)
        {
            _earlierNames.Clear();
        }
    }

    /// <summary>Stops following values for now. If there were any, it counts as out of date.</summary>
    public void Pause()
    {
        lock (_gate)
        {
            _hasChanged |= _names.Count > 0;
            _names.Clear();
            _earlierNames.Clear();
        }
    }

    /// <summary>Stops following values for good.</summary>
    public void Close() => _values.Watches.Remove(this);

    /// <summary>Returns whether it has read that value.</summary>
    internal bool NoteChange(string name)
    {
        lock (_gate)
        {
            bool wasRead = _names.Contains(name) || _earlierNames.Contains(name);
            _hasChanged |= wasRead;
            return wasRead;
        }
    }
}
