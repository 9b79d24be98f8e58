using System.Collections.Immutable;

namespace Oledd.Values;

/// <summary>All the open watches on a set of values. Thread-safe.</summary>
public sealed class ValueWatches
{
    private ImmutableArray<ValueWatch> _all = [];

    /// <summary>Puts the watches that read a value out of date, and tells each of their owners once.</summary>
    public void NoteChange(string name)
    {
        HashSet<Action>? owners = null;
        foreach (ValueWatch watch in _all)
        {
            if (watch.NoteChange(name) && watch.Changed is { } owner)
            {
                (owners ??= []).Add(owner);
            }
        }

        foreach (Action owner in owners ?? Enumerable.Empty<Action>())
        {
            owner();
        }
    }

    /// <summary>Closes all the watches that call this.</summary>
    public void CloseAll(Action changed) =>
        ImmutableInterlocked.Update(ref _all, all => all.RemoveAll(watch => watch.Changed == changed));

    internal void Add(ValueWatch watch) => ImmutableInterlocked.Update(ref _all, all => all.Add(watch));

    internal void Remove(ValueWatch watch) => ImmutableInterlocked.Update(ref _all, all => all.Remove(watch));
}
