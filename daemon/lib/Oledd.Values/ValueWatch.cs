namespace Oledd.Values;

/// <summary>
/// Remembers which values a picture or a condition has read, so that only a change to one of those puts it out of date.
/// </summary>
public sealed class ValueWatch
{
    private readonly LiveValues _values;
    private readonly ValueWatches _owner;
    private readonly Lock _gate = new();

    // Each name, with the number of the last reading that used it.
    private readonly Dictionary<string, int> _names = [];
    private int _reading;
    private volatile bool _hasChanged;
    private int _revision;
    private bool _usesValues;

    internal ValueWatch(LiveValues values, ValueWatches owner) => (_values, _owner) = (values, owner);

    /// <summary>The published values that this reading is to use throughout.</summary>
    public IReadOnlyDictionary<string, PublishedValue>? Published { get; private set; }

    /// <summary>Whether what was read may have changed sooner than it said.</summary>
    /// <param name="revision">From <see cref="LiveValues.CheckRevision"/>, which serves many watches.</param>
    public bool IsOutdated(int revision) => _hasChanged || (_usesValues && _revision != revision);

    /// <summary>Call before reading anew. The names of the last reading still count until <see cref="End"/>.</summary>
    /// <param name="published">By default, those that are pinned.</param>
    public void Begin(IReadOnlyDictionary<string, PublishedValue>? published = null)
    {
        Published = published ?? _owner.Published;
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

        // A change since the values were pinned has been announced too early for this reading.
        IReadOnlyDictionary<string, PublishedValue> latest = _values.Published;
        if (Published is { } used && used != latest && !_hasChanged
            && !ReferenceEquals(used.GetValueOrDefault(name), latest.GetValueOrDefault(name)))
        {
            _owner.NoteChange(name);
        }
    }

    /// <summary>Call for what changes like a value but has no name: the clock, the locale, a font.</summary>
    public void AddUnnamed() => _usesValues = true;

    /// <summary>Call when all is read.</summary>
    public void End()
    {
        Published = null;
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
    public void Close() => _owner.Close(this);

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
