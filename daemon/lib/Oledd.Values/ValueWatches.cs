using System.Collections.Immutable;

namespace Oledd.Values;

/// <summary>The watches of one panel. Thread-safe.</summary>
public sealed class ValueWatches
{
    private readonly LiveValues _values;
    private readonly Action? _changed;
    private ImmutableArray<ValueWatch> _open = [];
    private IReadOnlyDictionary<string, PublishedValue>? _pinned;

    /// <param name="changed">Called, on the publisher's thread, when a value that any of them has read changes.</param>
    public ValueWatches(LiveValues values, Action? changed = null)
    {
        (_values, _changed) = (values, changed);
        values.Changed += NoteChange;
    }

    /// <summary>The published values as they were last pinned, or the latest if they never were.</summary>
    public IReadOnlyDictionary<string, PublishedValue> Published => _pinned ?? _values.Published;

    /// <summary>Fixes the published values for a frame. Returns whether they are others than before.</summary>
    public bool Pin()
    {
        lock (_values.Together)
        {
            return Interlocked.Exchange(ref _pinned, _values.Published) != _pinned;
        }
    }

    public ValueWatch Open()
    {
        var watch = new ValueWatch(_values, this);
        ImmutableInterlocked.Update(ref _open, open => open.Add(watch));
        return watch;
    }

    public void CloseAll() => _values.Changed -= NoteChange;

    internal void Close(ValueWatch watch) => ImmutableInterlocked.Update(ref _open, open => open.Remove(watch));

    internal void NoteChange(string name)
    {
        bool wasRead = false;
        foreach (ValueWatch watch in _open)
        {
            wasRead |= watch.NoteChange(name);
        }

        if (wasRead)
        {
            _changed?.Invoke();
        }
    }
}
