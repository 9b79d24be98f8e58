using System.Collections.Immutable;

namespace Oledd.Values;

/// <summary>The watches of one panel. Thread-safe.</summary>
public sealed class ValueWatches
{
    private readonly LiveValues _values;
    private readonly Action? _changed;
    private ImmutableArray<ValueWatch> _open = [];

    /// <param name="changed">Called, on the publisher's thread, when a value that any of them has read changes.</param>
    public ValueWatches(LiveValues values, Action? changed = null)
    {
        (_values, _changed) = (values, changed);
        values.Changed += NoteChange;
    }

    public ValueWatch Open()
    {
        var watch = new ValueWatch(_values, this);
        ImmutableInterlocked.Update(ref _open, open => open.Add(watch));
        return watch;
    }

    public void CloseAll() => _values.Changed -= NoteChange;

    internal void Close(ValueWatch watch) => ImmutableInterlocked.Update(ref _open, open => open.Remove(watch));

    private void NoteChange(string name)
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
